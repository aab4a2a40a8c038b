"""A table of failure loads, for `slabcheck validate`."""

from dataclasses import replace
from math import isclose
from pathlib import Path

from slabcheck.inputs.laboratory import specimens
from slabcheck.inputs.quantities import Measure
from slabcheck.inputs.tables import Field, Table, read_table
from slabcheck.sheet.units import Dimension
from slabcheck.validation.specimen import LoadTest, Observed

_LOAD = Measure(Dimension.FORCE, 100, 5e8)
_ECCENTRICITY = Measure(Dimension.LENGTH, 0, 1e5, signed=True)
_MOMENT = Measure(Dimension.MOMENT, 0, 1e11, signed=True)
_FIELDS = [
    *specimens.specimen_fields(required=True),
    Field("V_test", Dimension.FORCE, required=True),
    Field("mode"),
    Field("eccentricity", Dimension.LENGTH, aliases=("e",)),
    Field("moment", Dimension.MOMENT, aliases=("M_test", "M")),
]
_STRESSES = (0.01, 10)
"""Of V_test/(u d √fc), with u at d/2. Tests lie near 0.5, so this only catches a wrong unit."""


def read_load_tests(path: Path) -> tuple[list[LoadTest], specimens.Origin]:
    table = read_table(path, _FIELDS)
    rows = zip(
        specimens.read_labels(table),
        specimens.read_specimens(table, required=True),
        specimens.read_numbers(table, "V_test", _LOAD, required=True),
        specimens.read_choices(table, "mode", {mode.value: mode.value for mode in Observed}),
        specimens.read_numbers(table, "eccentricity", _ECCENTRICITY),
        specimens.read_numbers(table, "moment", _MOMENT),
        strict=True,
    )
    tests = []
    for index, (label, specimen, load, mode, offset, moment) in enumerate(rows):
        if specimen and load:
            area = (specimen.column.perimeter + 4 * specimen.d) * specimen.d
            if not _STRESSES[0] < load / (area * specimen.f_c**0.5) < _STRESSES[1]:
                table.problem(index, "V_test", "is far from any load for this slab. Give it in kN")
            loaded = replace(specimen, eccentricity=_offset(table, index, offset, moment, load))
            tests.append(LoadTest(label, loaded, load, Observed(mode) if mode else None))
    table.stop_if_faulty()
    return tests, specimens.origin_of(table)


def _offset(
    table: Table, index: int, offset: float | None, moment: float | None, load: float
) -> float:
    """The eccentricity. A specimen is symmetric, so its sign is dropped."""
    if moment is None:
        return abs(offset or 0.0)
    if offset is not None and not isclose(abs(offset), abs(moment) / load, rel_tol=0.05, abs_tol=5):
        table.problem(index, "moment", "is not V_test times the eccentricity. Correct or drop one")
    return abs(moment) / load
