"""Five published formulas for the angle between the failure surface and the slab's plane."""

from slabcheck.model.materials import CYLINDER_TO_CUBE
from slabcheck.model.punching_results import ConeAngles
from slabcheck.punching.mode.span_ratio import ZHENG
from slabcheck.punching.mode.strengths import Strengths
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, atan, sqrt, within
from slabcheck.sheet.units import Dimension

MEASURED_ANGLES = (18.6, 50.0)
"""The range of the tests in Table 1 of Zheng et al. 2022."""

ANGLE, NONE = Dimension.ANGLE, Dimension.NONE


def cone_angles(
    sheet: Sheet, mean: Strengths, omega: Term, h_0: Term, support_perimeter: float, a: Term | None
) -> ConeAngles:
    step = sheet.step
    sheet.heading("Angle of the failure cone")
    cao = None
    if a is not None and 2.1 * a.value > 1.6 * h_0.value:
        # With ΣM/Σ(V h0) this gives about 45° on the tests, and with a/h0 the 29° measured.
        cao = 90 - atan(2.1 - 1.6 / (a / h_0))
        cao = step("θ_Cao", cao, ANGLE, "Cao's angle, with a/h0 as the ratio", f"{ZHENG} (1)")

    bompa = atan(0.6 + omega * sqrt(h_0 / 265))
    bompa = step("θ_Bompa", bompa, ANGLE, "Bompa's angle", f"{ZHENG} (2)")

    f_cu = mean.f_c / CYLINDER_TO_CUBE
    prism = within(0.76 + 0.002 * (f_cu - 50), 0.76, 0.82) * f_cu
    f_p = step("f_pm", prism, Dimension.STRESS, "Mean prism strength", "4.1.3, commentary")
    C = sheet.given("C", support_perimeter, Dimension.LENGTH, "Perimeter of the support")
    xia = 32 * (C / h_0) ** -0.12 * (omega * mean.f_c / f_p) ** -0.08
    xia = step("θ_Xia", xia, ANGLE, "Xia's angle", f"{ZHENG} (3)")

    # As printed it gives 59° to 72°, where Lin measured 28° to 31°.
    m = step("m", within(f_p / mean.f_t, 10, 30), NONE, "Compressive over tensile strength")
    lin = 90 - atan(2 * (m - 1) / sqrt(12 * m - 3))
    title = "Lin's angle: the complement of the printed one, which is from the column's axis"
    lin = step("θ_Lin", lin, ANGLE, title, f"{ZHENG} (4)")

    deng = step("θ_Deng", 35 - 20 * omega, ANGLE, "Deng's angle", f"{ZHENG} (5)")
    angles = ConeAngles(cao.value if cao else None, bompa.value, xia.value, lin.value, deng.value)
    low, high = MEASURED_ANGLES
    for author, angle in zip(angles._fields, angles, strict=True):
        if angle is not None and not low <= angle <= high:
            sheet.unconfirmed(
                "The angle after {author} lies outside the measured range of 18.6° to 50°.",
                author=author.title(),
            )
    return angles
