"""A floor's report: its columns and bays, and what holds for the whole of it."""

from collections.abc import Iterator, Sequence
from functools import partial

from slabcheck.deflection.codes import CODES
from slabcheck.model.floor_results import FloorResult, Totals
from slabcheck.model.project import Settings, Source
from slabcheck.punching.codes import CODES as PUNCHING_CODES
from slabcheck.report.floor.bays import bay_group
from slabcheck.report.floor.columns import column_document, column_group
from slabcheck.report.floor.proposal import floor_offers
from slabcheck.report.locale import Locale
from slabcheck.report.side_by_side import deciding_remark
from slabcheck.report.view import Document, Figure, Item, Report
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

FORCE = Dimension.FORCE


def floor_report(
    sources: Sequence[Source], result: FloorResult, settings: Settings, deflection: Settings
) -> Report:
    units = settings.units
    extras: Document = {
        "deflection_code": deflection.design_code,
        "columns": [column_document(column, units) for column in result.columns],
        "analysis": {
            "elements": result.elements,
            "dead": _totals_document(result.dead, units),
            "live": _totals_document(result.live, units),
        },
    }
    for text, toml in floor_offers(result, units):
        extras["design"] = {"text": Locale(units).say(text), "toml": toml or None}
    return Report(
        sources,
        settings,
        [column_group(result, settings), bay_group(result, deflection)],
        list(_remarks(result, settings, deflection)),
        extras,
        partial(_figures, result, deflection),
    )


def _totals_document(totals: Totals, units: UnitSystem) -> Document:
    return {key: units.express(force, FORCE) for key, force in totals._asdict().items()}


def _remarks(result: FloorResult, settings: Settings, deflection: Settings) -> Iterator[Phrase]:
    yield deciding_remark(settings, PUNCHING_CODES)
    if deflection.design_code and deflection.design_code != settings.design_code:
        yield Phrase(
            "{code} decides on deflection and strength.", code=CODES[deflection.design_code].name
        )
    yield Phrase(
        "The floor carries {dead} of dead load, and {live} of live load with every bay loaded.",
        dead=Quantity(result.dead.load, FORCE),
        live=Quantity(result.live.load, FORCE),
    )
    if not result.floor.loading.patterned:
        yield Phrase("The live load is not patterned: it stands on every bay or on none.")
    if result.floor.beams:
        yield Phrase(
            "Beams stiffen and load the slab, but are not designed: check them for bending, shear "
            "and torsion."
        )
    yield Phrase("Gravity loads only, with no lateral analysis. Columns and walls are not checked.")


def _figures(
    result: FloorResult, deflection: Settings, items: Sequence[Item], locale: Locale
) -> list[Figure]:
    from slabcheck.report.floor.drawings import floor_figures

    return floor_figures(result, deflection, items, locale)
