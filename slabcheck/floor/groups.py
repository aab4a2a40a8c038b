"""Which columns or loads stand so close that they act together."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from slabcheck.model.floor import Floor, Region

CLOSE = 4.0
"""In effective depths. Perimeters at 2 d then overlap."""
_LARGEST_GROUP = 6


def close_groups(shapes: Sequence[Region], depths: Sequence[float]) -> list[tuple[int, ...]]:
    """Each close pair, and each small cluster of them."""
    reaches = CLOSE * np.array(depths)
    found = shapely.STRtree(shapes).query(shapes, "dwithin", reaches).T.tolist() if shapes else []
    pairs = sorted({(min(pair), max(pair)) for pair in found if pair[0] != pair[1]})
    clusters: list[set[int]] = []
    for pair in pairs:
        joined = [cluster for cluster in clusters if cluster.intersection(pair)]
        clusters = [c for c in clusters if c not in joined] + [set(pair).union(*joined)]
    return [*pairs, *(tuple(sorted(c)) for c in clusters if 2 < len(c) <= _LARGEST_GROUP)]


def clustered_columns(floor: Floor) -> set[int]:
    """Those in a close group of three or more, by their shafts alone."""
    shapes = [column.footprint.shape() for column in floor.columns]
    groups = close_groups(shapes, [column.connection.supports[-1].d for column in floor.columns])
    counts = Counter(number for group in groups for number in group)
    return {n for group in groups if any(counts[each] > 1 for each in group) for n in group}
