"""The registry of punching codes, in the order that results show them."""

from typing import Any

from slabcheck.punching.code import PunchingCode
from slabcheck.punching.codes import aci318, bs8110, ec2, ec2_2023, gb50010, mc2010

_CODES: tuple[type[PunchingCode[Any]], ...] = (
    gb50010.GB50010,
    aci318.ACI318,
    ec2.Eurocode2004,
    ec2_2023.Eurocode2023,
    bs8110.BS8110,
    mc2010.ModelCode2010,
)
CODES = {code.id: code for code in _CODES}
