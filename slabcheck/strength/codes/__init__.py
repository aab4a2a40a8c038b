"""The design codes for strength. A new code is one module, and one entry here."""

from slabcheck.strength.codes.aci318 import Aci318
from slabcheck.strength.codes.common import StrengthCode
from slabcheck.strength.codes.ec2 import Ec2
from slabcheck.strength.codes.gb50010 import Gb50010

CODES: dict[str, type[StrengthCode]] = {code.id: code for code in (Gb50010, Aci318, Ec2)}
