"""A table of measured cone angles, for `slabcheck fit-angle`."""

from pathlib import Path

from slabcheck.inputs.laboratory import specimens
from slabcheck.inputs.quantities import Measure
from slabcheck.inputs.tables import Field, read_table
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension
from slabcheck.validation.specimen import AngleTest

_ANGLE = Measure(Dimension.ANGLE, 5, 90)
_OMEGA = Measure(Dimension.NONE, 0.001, 5)
_RATIO = Measure(Dimension.NONE, 0.01, 100)
_FIELDS = [
    *specimens.specimen_fields(required=False),
    Field("angle", Dimension.ANGLE, required=True, aliases=("theta", "θ")),
    Field("reinforcement_index", Dimension.NONE, aliases=("omega", "ω")),
    Field("span_ratio", Dimension.NONE, aliases=("lambda", "λ")),
]
_UNPLACED = Phrase(
    "has no ω and λ. Give reinforcement_index and span_ratio, or all of column_shape, column_x, "
    "d, fc, fy, rho_percent and shear_span"
)


def read_angle_tests(path: Path) -> tuple[list[AngleTest], specimens.Origin]:
    table = read_table(path, _FIELDS)
    columns = (
        specimens.read_labels(table),
        specimens.read_specimens(table, required=False),
        specimens.read_numbers(table, "angle", _ANGLE, required=True),
        specimens.read_numbers(table, "reinforcement_index", _OMEGA),
        specimens.read_numbers(table, "span_ratio", _RATIO),
    )
    table.stop_if_faulty()
    tests = []
    for index, (label, specimen, angle, omega, ratio) in enumerate(zip(*columns, strict=True)):
        assert angle
        if not (omega and ratio) and (specimen is None or specimen.missing):
            table.problem(index, "", _UNPLACED)
        tests.append(AngleTest(label, specimen, angle, omega, ratio))
    table.stop_if_faulty()
    return tests, specimens.origin_of(table)
