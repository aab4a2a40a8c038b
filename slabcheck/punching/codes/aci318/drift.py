"""18.14.5: a joint that sways needs shear steel where its gravity shear is high."""

from typing import Any

from slabcheck.model.connection import Support
from slabcheck.punching.code import PunchingCode, check_name
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.term import Term, greatest, sqrt
from slabcheck.sheet.units import Dimension

NONE = Dimension.NONE


def applies(code: PunchingCode[Any]) -> bool:
    """To the seismic cases. Where there is none, the others stand in for them."""
    if not code.options.drift or code.connection.wall or code.connection.sags:
        return False
    if not code.kind.seismic:
        # Reading the loads takes a connection out of its batch, so it is left until now.
        if any(cases.kind.seismic for cases in code.connection.loads):
            return False
        code.sheet.assume("With no seismic load case, the drift limit takes the greatest shear.")
    return True


def needs_shear_steel(
    code: PunchingCode[Any], support: Support, usage: Term, *, prestressed: bool
) -> bool:
    """`usage` is v_uv/(φ v_c). A support with no shear steel must keep within the limit."""
    sheet, clause = code.sheet, "18.14.5.1"
    if prestressed:
        sheet.rely_on("For the drift limit, the tendons are unbonded.")
    limit = (
        greatest(0.01, 0.04 - usage / 20) if prestressed else greatest(0.005, 0.035 - usage / 20)
    )
    limit = code.step("Δ_max", limit, NONE, "Greatest drift ratio without shear steel", clause)
    drift = code.national("drift")
    if support.reinforcement is None:
        sheet.at_most(
            check_name("drift", support), drift, limit, NONE, "Storey drift ratio", clause
        )
        return False
    return in_any_case(drift.value > limit.value)


def check_shear_steel(code: PunchingCode[Any], support: Support, v_s: Term, f_c: Term) -> None:
    assert support.reinforcement
    sheet, clause, length = code.sheet, "18.14.5.3", Dimension.LENGTH
    least_v_s, title = edition(sheet)(3.5, 0.29) * sqrt(f_c), "Shear strength of the steel"
    sheet.at_least("minimum_amount_drift", v_s, least_v_s, Dimension.STRESS, title, clause)
    h = code.given("h", code.connection.h, length, "Slab thickness")
    reach = code.given("s_out", support.reinforcement.last, length, "Reach of the shear steel")
    sheet.at_least("extent", reach, 4 * h, length, "Reach of the shear steel", clause)
