"""The figures of one slab panel."""

from collections.abc import Iterator

from slabcheck.deflection.codes import CODES
from slabcheck.deflection.engine import load_curve
from slabcheck.model.deflection_results import SlabResult
from slabcheck.model.project import Settings
from slabcheck.report.drawing.curve import load_chart
from slabcheck.report.drawing.layers import layered_section
from slabcheck.report.drawing.panel import panel_plan
from slabcheck.report.drawing.steel import steel_charts
from slabcheck.report.locale import Locale
from slabcheck.report.view import Basis, Figure
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension


def slab_figures(result: SlabResult, settings: Settings, locale: Locale) -> list[Figure]:
    section = result.slab.section
    partial_top = any(section.top) and not section.top_in_span
    legend = [Phrase("The top bars lie over the supports only.")] * partial_top
    drawing = layered_section(section, result.neutral_axis, locale)
    return [
        drawing.figure(Phrase("Section along x"), Basis.INPUT, *legend),
        *_deflection_figures(result, settings, locale),
        *steel_charts(result.codes, settings, locale),
    ]


def _deflection_figures(result: SlabResult, settings: Settings, locale: Locale) -> Iterator[Figure]:
    """By the code that decides, or of the elastic plate where no code gave a deflection."""
    slab, elastic, unit = result.slab, result.elastic, locale.units.label(Dimension.LENGTH)
    checks = {key: check for key, check in result.codes.items() if key in settings.deciding_codes}
    chief = max(checks, key=lambda code_id: checks[code_id].utilisation or 0, default="")
    check, curve = checks.get(chief), None
    if check and check.surface and check.total is not None:
        surface, largest, basis = check.surface, check.total, Basis.STANDARD
        title = Phrase("Long-term deflection to {code}, {unit}", code=CODES[chief].name, unit=unit)
        curve = load_curve(result, settings, chief)
    else:
        surface, largest, basis = elastic.surface, elastic.largest, Basis.ADVICE
        title = Phrase("Elastic deflection, {unit}", unit=unit)
    yield panel_plan(slab, result.grid(surface), largest, locale).figure(title, basis)
    if elastic.load > 0 and elastic.largest > 0:
        yield load_chart(elastic, check, curve, locale).figure(Phrase("Load and deflection"), basis)
