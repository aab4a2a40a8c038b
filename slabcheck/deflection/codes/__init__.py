"""The design codes for deflection. A new code is one module, and one entry here."""

from slabcheck.deflection.codes import aci318, ec2, gb50010
from slabcheck.deflection.codes.common import DeflectionCode

CODES: dict[str, DeflectionCode] = {code.id: code for code in (gb50010.CODE, aci318.CODE, ec2.CODE)}
