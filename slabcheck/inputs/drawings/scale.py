"""A drawing's units, judged by the sizes in it: what the file declares is often a template's."""

from collections.abc import Sequence
from statistics import median

import shapely

from slabcheck.inputs.drawings.regions import Shape, regions_of, sides_of
from slabcheck.sheet.units import FOOT, INCH

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH, "ft": FOOT}
DECLARED = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}

_COLUMN_WIDTHS, _COLUMN_SPACINGS, _FLOOR_LENGTHS = (180, 1600), (2200, 16_000), (4000, 300_000)


def plausible_units(columns: Sequence[Shape], others: Sequence[Shape]) -> list[str]:
    """Those in which the columns are as wide and as far apart as real ones."""
    sizes = []
    gap = median(stroke.length for stroke in columns) / 50 if columns else 0
    if shapes := regions_of(columns, gap).closed:
        sizes.append((median(sides_of(shape)[0] for shape in shapes), _COLUMN_WIDTHS))
        centres = shapely.centroid(shapely.get_parts(shapely.union_all(shapes)))
        if len(centres) > 3:
            tree = shapely.STRtree(centres)
            _, gaps = tree.query_nearest(centres, exclusive=True, return_distance=True)
            sizes.append((median(gaps), _COLUMN_SPACINGS))
    if len(sizes) < 2 and others:
        sizes.append((max(sides_of(stroke)[1] for stroke in others), _FLOOR_LENGTHS))
    return [
        name
        for name, unit in UNITS.items()
        if all(least <= size * unit <= most for size, (least, most) in sizes)
    ]
