"""A drawing's plan as a floor file. What the drawing lacks is left for the user, never invented."""

from collections import Counter
from collections.abc import Iterable, Iterator

from slabcheck.geometry.shapes import Point, Polygon, bearing, between, wrapped
from slabcheck.inputs.drawings.plan import DrawnPlan
from slabcheck.inputs.drawings.regions import Shape, diameter_of
from slabcheck.inputs.errors import printable
from slabcheck.inputs.punch.writing import Keys, as_lines
from slabcheck.model.project import FORMAT
from slabcheck.report.imported_file import ImportedFile
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import US, Dimension

_WANTED = {
    "h": Phrase("Slab thickness"),
    "d": Phrase("Effective depth"),
    "concrete": Phrase("Concrete"),
    "steel": Phrase("Steel"),
    "top": Phrase("Top steel"),
    "bottom": Phrase("Bottom steel"),
    "storey_height": Phrase("Storey height"),
    "dead": Phrase("Dead load, without the slab's own weight"),
    "live": Phrase("Live load"),
}
_POINTS_A_LINE = 4


def as_floor_file(plan: DrawnPlan, locale: Locale) -> str:
    return "".join(_FloorFile(plan, locale).lines())


class _FloorFile(ImportedFile):
    def __init__(self, plan: DrawnPlan, locale: Locale) -> None:
        self.plan, self.locale = plan, locale

    def lines(self) -> Iterator[str]:
        plan = self.plan
        yield from map(self._comment, plan.remarks)
        title = printable(plan.title)
        yield as_lines({"format": FORMAT, "title": title, **self.locale.header_keys})
        yield self._to_fill_in("design_code", Phrase("gb50010, aci318 or ec2"))
        yield "\n[floor]\n"
        yield from (self._to_fill_in(key, meaning) for key, meaning in _WANTED.items())
        if plan.outlines:
            yield f"outline = {self._points(_corners(plan.outlines[0]))}\n"
        else:
            yield self._to_fill_in("outline", Phrase("The slab's corners, as [[x, y], ...]"))
        columns = [*map(self._column, plan.columns)]
        sizes = Counter(as_lines(size) for _, size in columns if "column_outline" not in size)
        usual = max(sizes, key=sizes.__getitem__, default="")
        yield usual
        for shape in plan.openings:
            yield f"\n[[floor.openings]]\n{self._opening(shape)}"
        for number, (place, size) in enumerate(columns, 1):
            own = "" if as_lines(size) == usual else as_lines(size)
            yield f"\n[[floor.columns]]\n{as_lines({'id': f'C{number}', **place})}{own}"
        for number, (line, thickness) in enumerate(plan.walls, 1):
            yield f'\n[[floor.wall_lines]]\nid = "W{number}"\nline = {self._points(line)}\n'
            if thickness:
                yield as_lines({"thickness": self._length(thickness, coarse=True)})
            else:
                yield self._to_fill_in("thickness", Phrase("The wall is drawn as one line"))
        for shape in plan.inner:
            yield "\n" + self._comment(
                Phrase(
                    "A zone or an opening? Give the zone's thickness as h. Or, for an opening, "
                    "delete h and write [[floor.openings]] in place of [[floor.zones]]."
                )
            )
            yield f'[[floor.zones]]\noutline = {self._points(_corners(shape))}\nh = "?"\n'

    def _length(self, value: float, *, coarse: bool = False) -> float:
        digits = 2 - coarse if self.plan.units is US else 0
        number = round(self.plan.units.express(value, Dimension.LENGTH), digits)
        return int(number) if number.is_integer() else number

    def _point(self, point: Point) -> list[float]:
        return [self._length(at) for at in between(self.plan.origin, point)]

    def _points(self, points: Iterable[Point]) -> str:
        every = [str(self._point(point)) for point in points]
        rows = [
            ", ".join(every[n : n + _POINTS_A_LINE]) for n in range(0, len(every), _POINTS_A_LINE)
        ]
        return (
            f"[{rows[0]}]" if len(rows) == 1 else "[\n" + "".join(f"  {r},\n" for r in rows) + "]"
        )

    def _opening(self, shape: Shape) -> str:
        if diameter := diameter_of(shape):
            centre = self._point(shape.centroid.coords[0])
            return as_lines({"centre": centre, "diameter": self._length(diameter)})
        return f"outline = {self._points(_corners(shape))}\n"

    def _column(self, shape: Shape) -> tuple[Keys, Keys]:
        """Its place, and its size."""
        place: Keys = {"centre": self._point(shape.centroid.coords[0])}
        if diameter := diameter_of(shape):
            return place, {"column_diameter": self._length(diameter, coarse=True)}
        box = shape.oriented_envelope
        if shape.area < 0.98 * box.area:
            return {}, {"column_outline": [*map(self._point, _corners(shape))]}
        first, second = box.exterior.coords[:2]
        angle = round(wrapped(bearing(between(first, second)), 90), 2)
        sides = Polygon.through(box.exterior.coords).turned(-angle).bounds.size
        size = [self._length(side, coarse=True) for side in sides]
        return place | ({"angle": angle} if angle else {}), {"column": size}


def _corners(shape: Shape) -> tuple[Point, ...]:
    return Polygon.through(shape.simplify(1).exterior.coords).corners
