"""Every place at which an analysed floor may punch."""

from collections.abc import Sequence
from dataclasses import replace

from slabcheck.floor.analysis import Analysis
from slabcheck.floor.close_columns import together
from slabcheck.floor.columns import ColumnReader
from slabcheck.floor.layout import distinct
from slabcheck.floor.loads_above import loads_above
from slabcheck.floor.wall_ends import WallEnd, wall_connection
from slabcheck.floor.zero_moment import zero_moment_radii
from slabcheck.model.floor_results import ColumnForces, OtherConnection


def connections(
    analysis: Analysis, ends: Sequence[WallEnd] = ()
) -> tuple[list[ColumnForces], list[OtherConnection]]:
    """Every load case is solved once for them all."""
    radii = zero_moment_radii(analysis.layout, analysis.loaded)
    readers = [ColumnReader(analysis, number, each) for number, each in enumerate(radii)]
    groups = [*(reader.lines for reader in readers), *(end.sections for end in ends)]
    found = analysis.read([line for lines in groups for line in lines])
    sides = analysis.loaded.across([side for reader in readers for side in reader.sides])
    columns, line, side = [], 0, 0
    for reader in readers:
        columns.append(
            reader.forces(found, slice(line, line := line + len(reader.lines)), sides, side)
        )
        side += len(reader.sides)
    others = [*together(analysis, columns, found.columns)]
    for end, lines in zip(ends, groups[len(readers) :], strict=True):
        shears = found.cuts.shear[:, line : (line := line + len(lines))]
        others.append(wall_connection(analysis, end, shears))
    others += loads_above(analysis.layout)
    names = [each.connection.id for each in columns] + [each.connection.id for each in others]
    ids = [*distinct(names)][len(columns) :]
    named = zip(others, ids, strict=True)
    return columns, [o._replace(connection=replace(o.connection, id=name)) for o, name in named]
