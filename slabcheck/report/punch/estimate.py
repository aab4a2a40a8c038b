"""The best-estimate failure load and the fitted cone angle, shown apart from the code checks."""

from slabcheck.model.punching_results import ESTIMATE_COV, BestEstimate, ConnectionResult, Mode
from slabcheck.report.locale import Locale, number
from slabcheck.report.punch import wording
from slabcheck.report.view import Cell, Document, Row, Table, TableColumn, numeric_columns
from slabcheck.sheet.phrase import Phrase, joined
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
        TableColumn(Phrase("Extrapolated to")),
    ]
    legend = Phrase(
        "Mean strengths, concentric load, no safety factors: never design to it. Moments lower it. "
        "None is given at a free edge, or with shear steel, prestress or lightweight concrete."
    )
    return Table(Phrase("Best-estimate failure load: not a code check"), columns, legend=[legend])


def estimate_row(item_id: str, mode: Mode, units: UnitSystem) -> Row | None:
    if not isinstance(mode.estimate, BestEstimate):
        return None
    forces = mode.estimate.load, *mode.estimate.likely_range
    load, low, high = (_rounded(units.express(force, FORCE)) for force in forces)
    beyond = joined(mode.extrapolated) if mode.extrapolated else "–"
    return Cell(item_id), Cell(load), Cell(f"{low} – {high}"), Cell(beyond)


def describe_estimate(estimate: BestEstimate | Phrase) -> Phrase:
    if isinstance(estimate, Phrase):
        return estimate
    low, high = (Quantity(force, FORCE) for force in estimate.likely_range)
    return Phrase(
        "{load} round the {support}, 9 in 10 from {low} to {high}; never design to it",
        load=Quantity(estimate.load, FORCE),
        support=wording.SUPPORTS[estimate.support],
        low=low,
        high=high,
    )


def estimate_document(result: ConnectionResult, locale: Locale) -> Document:
    estimate = result.mode.estimate if result.mode else result.mode_reason
    if not isinstance(estimate, BestEstimate):
        empty = dict.fromkeys(("load", "low", "high", "cov", "support"))
        return {**empty, "reason": locale.say(estimate or "")}
    low, high = estimate.likely_range
    return {
        "load": locale.units.express(estimate.load, FORCE),
        "low": locale.units.express(low, FORCE),
        "high": locale.units.express(high, FORCE),
        "cov": ESTIMATE_COV,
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
