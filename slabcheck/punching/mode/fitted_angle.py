"""The cone angle from a surface that `slabcheck fit-angle` fitted to the user's tests."""

from slabcheck.model.angle_fit import AngleFit, surface_terms
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term
from slabcheck.sheet.units import Dimension


def fitted_angle(sheet: Sheet, fit: AngleFit, omega: Term, ratio: Term) -> float | None:
    title = "Coefficient of angle_fit"
    theta, *slopes = (
        sheet.given(f"b_{number}", value, Dimension.ANGLE, title)
        for number, value in enumerate(fit.coefficients)
    )
    for slope, term in zip(slopes, surface_terms(omega, ratio, len(fit.coefficients)), strict=True):
        theta += slope * term
    if not 0 < theta.value < 90:
        sheet.warn("angle_fit is not used: here it gives no angle between 0° and 90°.")
        return None
    if not fit.covers(omega.value, ratio.value):
        sheet.warn(
            "angle_fit is extrapolated: ω or λ lies outside the tests that it was fitted to."
        )
    return float(sheet.step("θ_fit", theta, Dimension.ANGLE, "Angle by angle_fit").value)
