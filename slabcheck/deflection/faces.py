"""A unit width of slab in bending, and its transformed section before and after cracking."""

from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.model.slab import Face as Face
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, sqrt, total
from slabcheck.sheet.units import Dimension
from slabcheck.strength.concrete import layer_tags

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE


class BarTerms(NamedTuple):
    area: Term
    depth: Term
    """From the compression face."""


class Slice(NamedTuple):
    """A layer of concrete: its index in the section, and its place from the compression face."""

    layer: int
    thickness: Term
    start: Term | None

    @property
    def centre(self) -> Term:
        return self.thickness / 2 if self.start is None else self.start + self.thickness / 2

    @property
    def end(self) -> Term:
        return self.thickness if self.start is None else self.start + self.thickness


class Geometry(NamedTuple):
    h: Term
    slices: list[Slice]
    tension: BarTerms | None
    compression: BarTerms | None

    @property
    def bars(self) -> list[BarTerms]:
        return [bars for bars in (self.tension, self.compression) if bars]

    def slice_at(self, depth: float) -> Slice:
        return next((s for s in self.slices if depth <= s.end.value), self.slices[-1])


def geometry(sheet: Sheet, face: Face, depth_symbol: str = "d") -> Geometry:
    section, tags = face.section, layer_tags(face.section)
    h = sheet.given("h", section.h, LENGTH, "Thickness")
    slices: list[Slice] = []
    for index in face.layer_order:
        # The thickness of a layer is recorded once, with the section.
        size = section.layers[index].thickness / sheet.units.size(LENGTH)
        thickness = Term(size, f"h_{tags[index]}") if tags[index] else h
        slices.append(Slice(index, thickness, slices[-1].end if slices else None))
    tension = compression = None
    per_width = Dimension.STEEL_PER_WIDTH
    if layer := face.tension:
        tension = BarTerms(
            sheet.given("A_s", layer.bars.area, per_width, "Tension steel"),
            sheet.given(depth_symbol, section.h - layer.centre, LENGTH, "Effective depth"),
        )
    if layer := face.compression:
        compression = BarTerms(
            sheet.given("A′_s", layer.bars.area, per_width, "Steel at the compression face"),
            sheet.given("d′", layer.centre, LENGTH, "Depth of that steel"),
        )
    return Geometry(h, slices, tension, compression)


class State(NamedTuple):
    """The neutral axis, from the compression face, and the second moment of area per width."""

    x: Term
    inertia: Term


class Transformed:
    """A section in terms of the concrete at its tension face, whose modulus is `E`."""

    def __init__(self, sheet: Sheet, shape: Geometry, moduli: Sequence[Term], E_s: Term) -> None:
        self.sheet, self.shape = sheet, shape
        self.E = moduli[shape.slices[-1].layer]
        self.alpha = sheet.step("α_e", E_s / self.E, NONE, "Modular ratio of the steel")
        title = "Modular ratio of a layer"
        self._ratios = {
            part.layer: sheet.step(f"n_{part.layer + 1}", moduli[part.layer] / self.E, NONE, title)
            for part in shape.slices[:-1]
        }

    def uncracked(self, suffix: str, *, with_steel: bool) -> State:
        slices = self.shape.slices
        bars = [(self._embedded(b), b.depth) for b in self.shape.bars] if with_steel else []
        parts = [(self._weighted(s, s.thickness), s.centre) for s in slices] + bars
        centroid = total(area * at for area, at in parts) / total(area for area, _ in parts)
        if len(parts) == 1:
            centroid = parts[0][1]
        x = self.sheet.step(f"x_{suffix}", centroid, LENGTH, "Neutral axis, uncracked")
        own = [self._weighted(s, s.thickness**3 / 12) for s in slices]
        offsets = [area * (at - x) ** 2 for area, at in parts if len(parts) > 1]
        title = "Second moment of area, uncracked"
        return State(
            x, self.sheet.step(f"I_{suffix}", total(own + offsets), Dimension.LENGTH_3, title)
        )

    def cracked(self, suffix: str) -> State:
        """No concrete works in tension. The section must have tension steel."""
        sheet, slices = self.sheet, self.shape.slices
        cut = next((s for s in slices if self._first_moment(s.end.value) > 0), slices[-1])
        whole = slices[: slices.index(cut)]
        parts = [(self._weighted(s, s.thickness), s.centre) for s in whole]
        for bars in self.shape.bars:
            compressed = self._first_moment(bars.depth.value) < 0
            parts.append(
                (self._embedded(bars) if compressed else self.alpha * bars.area, bars.depth)
            )

        # The depth u of compression within the layer that is cut solves n u²/2 + P u − Q = 0.
        arms = (area * (at if cut.start is None else at - cut.start) for area, at in parts)
        P = sheet.step(
            "P", total(area for area, _ in parts), LENGTH, "Transformed area that works in full"
        )
        Q = sheet.step("Q", total(arms), Dimension.AREA, "Its first moment")
        u = 2 * Q / (sqrt(P**2 + 2 * self._weighted(cut, Q)) + P)
        x = sheet.step(
            f"x_{suffix}",
            u if cut.start is None else cut.start + u,
            LENGTH,
            "Neutral axis, cracked",
        )

        inertia = [self._weighted(cut, (x if cut.start is None else x - cut.start) ** 3 / 3)]
        inertia += [self._weighted(s, s.thickness**3 / 12) for s in whole]
        inertia += [area * (at - x) ** 2 for area, at in parts]
        title = "Second moment of area, cracked"
        return State(x, sheet.step(f"I_{suffix}", total(inertia), Dimension.LENGTH_3, title))

    def steel_stress(self, moment: Term, cracked: State) -> Term:
        assert self.shape.tension
        stress = self.alpha * moment * (self.shape.tension.depth - cracked.x) / cracked.inertia
        return self.sheet.step("σ_s", stress, Dimension.STRESS, "Steel stress at a crack")

    def _weighted(self, part: Slice, term: Term) -> Term:
        ratio = self._ratios.get(part.layer)
        return term if ratio is None else ratio * term

    def _embedded(self, bars: BarTerms) -> Term:
        """Bars count for less by the concrete that they displace."""
        host = self.shape.slice_at(bars.depth.value)
        return (self.alpha - self._ratios.get(host.layer, 1)) * bars.area

    def _first_moment(self, x: float) -> float:
        """Of the cracked section about a trial axis. It rises with x, and is 0 at the axis."""
        moment = 0.0
        for part in self.shape.slices:
            start = part.end.value - part.thickness.value
            depth = min(max(x - start, 0.0), part.thickness.value)
            moment += self._weighted(part, Term(depth, "")).value * (x - start - depth / 2)
        for bars in self.shape.bars:
            area = self._embedded(bars) if bars.depth.value < x else self.alpha * bars.area
            moment += area.value * (x - bars.depth.value)
        return moment
