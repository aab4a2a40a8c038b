"""A floor's plate and loads, for the cracked analysis."""

import numpy as np

from slabcheck.geometry.shapes import Rectangle
from slabcheck.plate import api
from slabcheck.plate.loads import Forces
from slabcheck.plate.old import element, loads, structure
from slabcheck.plate.rectangles import _IN_X, _IN_Y, Rectangles


class Bridge:
    def __init__(self, plate: structure.Plate, h: float) -> None:
        x, y = plate.grid.x, plate.grid.y
        columns = [(c.area, (c.bending_x, c.bending_y)) for c in plate.columns]
        walls = [(s.line, s.clamped) for s in plate.supports]
        new = api.Plate(
            Rectangle((x[0], x[-1]), (y[0], y[-1])),
            h,
            api.Rigidity.isotropic(1.0, 0.0),
            [Rectangle((x[i], x[i + 1]), (y[j], y[j + 1])) for i, j in np.argwhere(~plate.present)],
            columns=[
                api.ColumnSupport(Rectangle((a.west, a.east), (a.south, a.north)), k)
                for a, k in columns
            ],
            walls=[api.WallSupport([(a.west, a.south), (a.east, a.north)], f) for a, f in walls],
        )
        self.plate, self.mesh = plate, Rectangles.between(new, x, y, 0.01)

    def load(self, load: loads.Load) -> api.Load:
        values = load.forces(self.plate, element.Rigidity.isotropic(1.0, 0.0))[self.plate.present]
        loaded = np.flatnonzero(values.any(axis=1))
        return Forces(loaded, values[loaded][:, 4 * _IN_X + _IN_Y])
