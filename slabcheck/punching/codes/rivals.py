"""Near an edge, a perimeter may close or run out to it. The worst of those governs."""

from collections.abc import Callable
from contextlib import suppress
from functools import reduce

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import Shadow
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.code import Check
from slabcheck.punching.codes.heads import check_where
from slabcheck.punching.geometry.plan import Plan
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Value, greatest, least, within
from slabcheck.sheet.units import Dimension


def possible_perimeters(
    plan: Plan, outline: Outline, shadows: tuple[Shadow, ...]
) -> list[Perimeter]:
    """The shortest comes first."""
    if plan.rim or any(at >= outline.reach(side) for side, at in plan.edges.items()):
        return plan.candidates(outline, shadows, up_to=1.5)
    return [plan.perimeter(outline, shadows)]


def worst_perimeter(
    calculation: Calculation, lines: list[Perimeter], check: Callable[[Perimeter], Check]
) -> Check:
    """The first line is always worked on the sheet, and another only where it governs."""
    first, others = check(lines[0]), []
    # A nominal strength is that of the standard's own perimeter.
    for line in lines[1:] if calculation.factored else ():
        # A line so wide that the load inside it exceeds V is no rival.
        with calculation.on_rough_paper(), suppress(CannotCheckError):
            others.append(_faded(calculation, check(line), lines))
    if not others:
        return first
    sheet, worst = calculation.sheet, reduce(_more_utilised, others)
    if not in_any_case(_utilisation(worst) > _utilisation(first)):
        title = "Utilisation on the worst of the other perimeters"
        other = sheet.given("U_other", _utilisation(worst), Dimension.NONE, title)
        U = greatest(sheet.given("U_0", _utilisation(first), Dimension.NONE, "Utilisation"), other)
        sheet.step("U", U, Dimension.NONE, "Utilisation", first.clause)
        return first._replace(end=len(sheet.entries))
    sheet.assume("A perimeter that is not the shortest governs, as it is more highly stressed.")
    if not sheet.recording:
        return _more_utilised(first, worst)
    sheet.heading("On a longer perimeter, which governs")
    return _faded(calculation, check(max(others, key=_utilisation).line), lines)


def _faded(calculation: Calculation, check: Check, lines: list[Perimeter]) -> Check:
    """Legs that run far out to an edge are no real crack, yet their lever arm makes them severe.

    So such a line counts less as it outgrows one that is more nearly closed.
    """
    rounder = [line.length for line in lines if line.edges.turn > check.line.edges.turn + 1e-6]
    if not rounder or (shorter := least(*rounder).value) >= check.line.length:
        return check
    given, step = calculation.given, calculation.step
    ratio = given("r_u", check.line.length / shorter, Dimension.NONE, "Length over the shorter's")
    title = "Share of its stress that counts"
    k_u = step("k_u", within(3 - 2 * ratio, 0, 1), Dimension.NONE, title, OWN_METHOD)
    U = given("U_0", _utilisation(check), Dimension.NONE, "Utilisation")
    step("U", k_u * U, Dimension.NONE, "Utilisation", OWN_METHOD)
    return check._replace(demand=k_u.value * check.demand, end=len(calculation.sheet.entries))


def _utilisation(check: Check) -> Value:
    return check.demand / check.resistance


def _more_utilised(first: Check, second: Check) -> Check:
    return check_where(_utilisation(second) > _utilisation(first), second, first)
