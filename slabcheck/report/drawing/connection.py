"""The figures of one connection."""

from collections.abc import Iterator

from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ConnectionResult, ModeName
from slabcheck.punching.codes import CODES
from slabcheck.report.describing import SIDES
from slabcheck.report.drawing.canvas import THIRD
from slabcheck.report.drawing.charts import Bar, span_ratio_chart, utilisation_chart
from slabcheck.report.drawing.cone import cone_section, section_side
from slabcheck.report.drawing.layout import controls
from slabcheck.report.drawing.plan import extent, large_plan, small_plan
from slabcheck.report.locale import Locale
from slabcheck.report.punch import wording
from slabcheck.report.view import Basis, Figure
from slabcheck.sheet.phrase import Phrase


def connection_figures(
    result: ConnectionResult, settings: Settings, locale: Locale
) -> list[Figure]:
    return [*_code_figures(result, settings, locale), *_mode_figures(result, locale)]


def _code_figures(result: ConnectionResult, settings: Settings, locale: Locale) -> Iterator[Figure]:
    """The code that decides gets the large plan. The others share one smaller scale."""
    connection = result.connection
    lines = {code_id: controls(result, code_id, settings) for code_id in result.codes}
    chief = max(settings.deciding_codes, key=lambda code_id: result.codes[code_id].utilisation or 0)
    title = Phrase("Plan, with the perimeters of {code}", code=CODES[chief].name)
    key = Phrase(
        "Each perimeter is listed with its length, and with the utilisation U of each check on it "
        "in the worst load case. The heavy one governs."
    )
    legend = [key] if lines[chief] else []
    if any(cases.kind.has_moments for cases in connection.loads):
        signs = Phrase(
            "x is east and y is north. Positive My raises the stress on the east side, and "
            "positive Mx on the south side."
        )
        legend.append(signs)
    if connection.shear_reinforcement:
        legend.append(Phrase("The shear steel is as the checks take it. Do not build from it."))
    yield large_plan(connection, lines.pop(chief), locale).figure(title, Basis.STANDARD, *legend)

    others = {code_id: found for code_id, found in lines.items() if found}
    world = extent(connection, [control for found in others.values() for control in found])
    for code_id, found in others.items():
        title = Phrase("{code}", code=CODES[code_id].name)
        yield small_plan(connection, found, world, locale).figure(title, Basis.STANDARD)

    bars = [
        Bar(CODES[code_id].label, code.utilisation, code.status, code_id in settings.deciding_codes)
        for code_id, code in result.codes.items()
    ]
    yield utilisation_chart(bars, THIRD, locale)


def _mode_figures(result: ConnectionResult, locale: Locale) -> Iterator[Figure]:
    if result.mode is None:
        return
    legend = Phrase("In the hatched band either mode could occur.")
    if result.mode.name is ModeName.DIRECT_PUNCHING:
        legend = Phrase("The shear span is so short that direct punching governs, whatever λ is.")
    title = Phrase("Punching span ratio against its critical value")
    yield span_ratio_chart(result.mode, locale).figure(title, Basis.ADVICE, legend)
    title = Phrase(
        "Section from the column's axis to the {side}, with the cone round the {support}",
        side=SIDES[section_side(result.connection)],
        support=wording.SUPPORTS[result.mode.support],
    )
    legend = Phrase(
        "The grey lines are the steel. The authors' angles are for information: no check uses them."
    )
    yield cone_section(result.connection, result.mode, locale).figure(title, Basis.ADVICE, legend)
