"""The best-estimate failure load and the fitted cone angle, shown apart from the code checks."""

from slabcheck.model.punching_results import ESTIMATE_COV, BestEstimate, ConnectionResult, Mode
from slabcheck.report.locale import Locale, number
from slabcheck.report.punch import wording
from slabcheck.report.view import Cell, Document, Row, Table, TableColumn, numeric_columns
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

FORCE = Dimension.FORCE


def estimate_of(result: ConnectionResult) -> BestEstimate | None:
    estimate = result.mode and result.mode.estimate
    return estimate if isinstance(estimate, BestEstimate) else None


def estimate_layout(units: UnitSystem) -> Table:
    unit = units.label(FORCE)
    columns = [
        TableColumn(Phrase("Column")),
        TableColumn(Phrase("Fails at, {unit}", unit=unit), numeric=True),
        TableColumn(Phrase("9 in 10 within"), numeric=True),
    ]
    legend = Phrase(
        "Mean strengths, with the moments, no safety factors: never design to it. A range is "
        "given only where tests support one."
    )
    return Table(Phrase("Best-estimate failure load: not a code check"), columns, legend=[legend])


def estimate_row(item_id: str, mode: Mode, units: UnitSystem) -> Row | None:
    if not isinstance(mode.estimate, BestEstimate):
        return None
    load, band = mode.estimate.load, mode.estimate.likely_range or ()
    best, *ends = (_rounded(units.express(force, FORCE)) for force in (load, *band))
    return Cell(item_id), Cell(best), Cell(" – ".join(ends) or "–")


def describe_estimate(estimate: BestEstimate | Phrase) -> Phrase:
    if isinstance(estimate, Phrase):
        return estimate
    load, support = Quantity(estimate.load, FORCE), wording.SUPPORTS[estimate.support]
    if estimate.likely_range is None:
        return Phrase(
            "{load} round the {support}, with no tests to give a range; never design to it",
            load=load,
            support=support,
        )
    low, high = (Quantity(force, FORCE) for force in estimate.likely_range)
    return Phrase(
        "{load} round the {support}, 9 in 10 from {low} to {high}; never design to it",
        load=load,
        support=support,
        low=low,
        high=high,
    )


def estimate_document(result: ConnectionResult, locale: Locale) -> Document:
    estimate = result.mode.estimate if result.mode else result.why_no_mode
    if not isinstance(estimate, BestEstimate):
        empty = dict.fromkeys(("load", "low", "high", "cov", "support"))
        return {**empty, "reason": locale.say(estimate or "")}
    low, high = estimate.likely_range or (None, None)
    return {
        "load": locale.units.express(estimate.load, FORCE),
        "low": locale.units.express_or_none(low, FORCE),
        "high": locale.units.express_or_none(high, FORCE),
        "cov": ESTIMATE_COV if estimate.tested else None,
        "support": estimate.support.value,
        "reason": None,
    }


def angle_layout() -> Table:
    columns = [TableColumn(Phrase("Column")), *numeric_columns(*"ωλθ")]
    return Table(Phrase("Cone angle by angle_fit"), columns)


def angle_row(item_id: str, mode: Mode) -> Row | None:
    if mode.fitted_angle is None:
        return None
    numbers = f"{mode.reinforcement_index:.3f}", f"{mode.span_ratio:.2f}"
    return [*map(Cell, (item_id, *numbers, f"{mode.fitted_angle:.1f}°"))]


def _rounded(force: float) -> str:
    """To three digits: more would claim a precision that the scatter denies."""
    return number(float(f"{force:.3g}"))
