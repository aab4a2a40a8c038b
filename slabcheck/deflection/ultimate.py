"""A panel under factored load: its design moments and shears, and one code's verdict on them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from slabcheck.deflection.load_paths import UNIFORM_DEAD, UNIFORM_LIVE, LoadPaths, bounds
from slabcheck.deflection.panel import hot_spots
from slabcheck.geometry.shapes import Pair
from slabcheck.model.loads import Combination
from slabcheck.model.slab import USUAL_DIAMETER, EdgeKind, Face, Slab, effective_span, spanning_axis
from slabcheck.model.strength_results import Strength
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Array, Term
from slabcheck.sheet.units import Dimension, Quantity
from slabcheck.strength.checking import Checker, Demand
from slabcheck.strength.codes.common import Role, bars_of, concretes
from slabcheck.strength.wood_armer import Moments

Way = tuple[int, bool]
"""An axis, and whether the moment sags."""
WAYS: list[Way] = list(product((0, 1), (True, False)))

_NOISE = 0.01
"""Of the greatest moment: what a face without bars may always carry."""
_SPREADING = 0.5
"""Of the greatest moment of the local loads: what a face without bars may carry to spread them."""
_TWO_WAY_RATIO = 2
_CONSTRUCTION_LOAD = 1.5e-3


def check_strength(paths: LoadPaths, slab: Slab, checker: Checker) -> Strength:
    """`slab` may differ in its bars from the one that `paths` were found for."""
    return _Panel(paths, slab, checker).verdict()


class _Panel:
    def __init__(self, paths: LoadPaths, slab: Slab, checker: Checker) -> None:
        self.paths, self.slab, self.checker = paths, slab, checker
        self.sheet, self.combinations = checker.sheet(), checker.values.combinations
        self.faces = {way: slab.face(*way) for way in WAYS}
        self.bare = {way for way, face in self.faces.items() if not bars_of(face).area}
        self.elastic = np.eye(len(paths.moments))[0]
        self.greatest = self._greatest(paths.moments[0])
        self.resistances = {way: self._resistance(way) for way in WAYS}
        self.blend = self._best_blend()

    def verdict(self) -> Strength:
        self.sheet.heading("Strength under factored load")
        self._note_premises()
        moments, shears = self._moments(), [self._shear(axis) for axis in (0, 1)]
        noise = _NOISE * max(shear.value for shear in shears)
        shears = [shear for shear in shears if shear.value > noise]
        if self.slab.unpropped_axis is not None:
            moments += self._planks(self.slab.unpropped_axis)
        return self.checker.verdict(self.sheet, moments, shears, self._punching_load())

    def _greatest(self, moments: Array) -> float:
        return float(np.abs(bounds(moments, self.combinations)).max())

    def _resistance(self, way: Way) -> float:
        """A face without bars may spread local loads, for as long as it cannot crack."""
        face = self.faces[way]
        if way not in self.bare:
            return self.checker.bending_resistance(face)
        code, local = self.checker.quietly(), self.paths.moments[0].copy()
        local[:, [UNIFORM_DEAD, UNIFORM_LIVE]] = 0
        strength = code.sheet.quantity(code.plain_strength(concretes(face)[-1]), Dimension.STRESS)
        allowed = _NOISE * self.greatest + _SPREADING * self._greatest(local)
        return max(min(allowed, strength.value * face.section.h**2 / 6), 1e-9)

    def _at_face(self, low: Array, high: Array, way: Way, *, even: bool = False) -> Moments:
        """From bounds whose third axis from the end is x, y, xy."""
        axis, sagging = way
        bending = np.moveaxis(high if sagging else -low, -3, 0)
        twist = np.maximum(high[..., 2, :, :], -low[..., 2, :, :])
        share = math.sqrt(self.resistances[way] / self.resistances[1 - axis, sagging])
        return Moments(bending[axis], bending[1 - axis], twist, 1.0 if even else share)

    def _best_blend(self) -> Array | None:
        """The one that suits the bars best. None where each needs a face that has no bars."""
        best = self.elastic
        for step, reach in ((0.25, 4), (0.05, 3), (0.01, 3)):
            moves = product(np.arange(-reach, reach + 1) * step, repeat=len(best) - 1)
            blends = (best + np.array([[-sum(move), *move] for move in moves])).round(6)
            blends = blends[(blends >= 0).all(axis=1)]
            with_bars, without = self._utilisations(blends)
            # A bare face decides first, and between equals the more elastic blend.
            costs = with_bars * (1 + 1e-3 * (1 - blends[:, 0])) + 1e6 * (without - 1).clip(min=0)
            best = blends[costs.argmin()]
        return best if without[costs.argmin()] <= 1 else None

    def _utilisations(self, blends: Array) -> tuple[Array, Array]:
        """The greatest among the faces with bars, and among those without."""
        low, high = bounds(np.tensordot(blends, self.paths.moments, 1), self.combinations)
        low, high = low.min(axis=0), high.max(axis=0)
        found = np.zeros((2, len(blends)))
        for way in WAYS:
            moment = self._at_face(low, high, way).design().max(axis=(1, 2))
            moment = moment.clip(min=self._at_supports(way)[0])
            row = found[int(way in self.bare)]
            np.maximum(row, moment / self.resistances[way], out=row)
        return found[0], found[1]

    def _at_supports(self, way: Way) -> tuple[float, tuple[int, ...]]:
        """The elastic moment across a restrained edge, which no blend may lessen."""
        axis, sagging = way
        ends = [n for n, edge in zip((0, -1), self.slab.ends(axis), strict=True) if edge.restrained]
        if sagging or not ends:
            return 0.0, ()
        low, _ = bounds(self.paths.moments[0, axis], self.combinations)
        if hot_spots(self.slab):  # what is left of their peak is spread along the edge
            across = (self.paths.y, self.paths.x)[axis]
            mean = np.trapezoid(low, across, axis=2 - axis) / across[-1]
            low = np.broadcast_to(np.expand_dims(mean, 2 - axis), low.shape)
        on_edge = np.zeros(low.shape[axis + 1])
        on_edge[ends] = 1
        return _peak(-low * (on_edge if axis else on_edge[:, None]))

    def _moments(self) -> list[Demand]:
        blend = self.elastic if self.blend is None else self.blend
        low, high = bounds(np.tensordot(blend, self.paths.moments, 1), self.combinations)
        demands = {}
        for way, face in self.faces.items():
            lacking = self.blend is None and bool(self.bare & {way, (1 - way[0], way[1])})
            moments = self._at_face(low, high, way, even=lacking)
            value, index = _peak(moments.design())
            along, across, twist = (float(np.asarray(part)[index]) for part in moments[:3])
            working: Moments | None = Moments(along, across, twist, moments.share)
            if (support := self._at_supports(way))[0] > value:
                (value, index), working = support, None
            if value <= (
                self.resistances[way] if way in self.bare else _NOISE * self.greatest / 10
            ):
                value, working = 0.0, None
            at = float(self.paths.x[index[1]]), float(self.paths.y[index[2]])
            name = self.combinations[index[0]].name
            demands[way] = Demand(face, value, _place(at), at, name, working=working)
        return list(self._with_roles(demands))

    def _with_roles(self, demands: dict[Way, Demand]) -> Iterator[Demand]:
        slab, main = self.slab, spanning_axis(self.slab.spans, self.slab.edges)
        spans = [effective_span(slab.spans, slab.edges, axis) for axis in (0, 1)]
        two_way = max(spans) <= _TWO_WAY_RATIO * min(spans)
        held = [all(edge.supported for edge in slab.ends(axis)) for axis in (0, 1)]
        role = Role.TWO_WAY if two_way else Role.ONE_WAY if held[main] else Role.CANTILEVER
        most = max(demand.value for demand in demands.values())

        def is_main(axis: int, sagging: bool) -> bool:
            if not any(held) and demands[axis, sagging].value >= most / 2:
                return True
            if sagging:
                return held[axis] and (two_way or axis == main)
            return any(edge.restrained for edge in slab.ends(axis))

        first = main, held[main]
        for way, demand in demands.items():
            if is_main(*way) and (demand.value or way not in self.bare):
                yield demand._replace(role=role)
            elif way == (1 - main, held[main]) and first not in self.bare:
                yield demand._replace(main=bars_of(self.faces[first]))
            elif demand.value:
                yield demand

    def _shear(self, axis: int) -> Demand:
        """The worse of the elastic plate and the blend, as shear gives no warning."""
        paths, shears, span = self.paths, self.paths.shears[axis], self.slab.spans[axis]
        offset = self.checker.code.shear_offset * min(face.depth for face in self.faces.values())
        first, last = (min(offset, span / 2) * edge.supported for edge in self.slab.ends(axis))
        # Only uniform load goes straight to a support from within the offset.
        moved = shears.stations.clip(first, span - last)
        shift = np.array([np.interp(moved, shears.stations, row) for row in np.eye(len(moved))]).T
        blends = np.array([self.elastic, self.elastic if self.blend is None else self.blend])
        values = np.tensordot(blends, shears.values, 1)
        for case in (UNIFORM_DEAD, UNIFORM_LIVE):
            values[:, case] = shift @ values[:, case]
        sizes = np.abs(bounds(values, self.combinations)).max(axis=(0, 2))

        bending = np.moveaxis(paths.moments[0, axis].sum(axis=0), axis, 0)
        rows = _nearest((paths.x, paths.y)[axis], shears.stations)
        columns = _nearest((paths.y, paths.x)[axis], shears.places)
        sags = bending[np.ix_(rows, columns)] > -_NOISE * self.greatest
        faces = [self.faces[axis, sagging] for sagging in (False, True)]
        hogging, sagging = (f if bars_of(f).area else faces[1 - n] for n, f in enumerate(faces))
        if not any(edge.restrained for edge in self.slab.ends(axis)) or sags.all():
            hogging = sagging
        elif not all(edge.supported for edge in self.slab.ends(axis)):
            sags = bending[np.ix_(rows, columns)] > _NOISE * self.greatest
        resistances = np.where(sags, *map(self.checker.shear_resistance, (sagging, hogging)))
        _, index = _peak(sizes / resistances.clip(min=1e-9))
        along, across = float(moved[index[1]]), float(shears.places[index[2]])
        at = (across, along) if axis else (along, across)
        face, name = sagging if sags[index[1:]] else hogging, self.combinations[index[0]].name
        return Demand(face, float(sizes[index]), _place(at), at, name)

    def _planks(self, axis: int) -> list[Demand]:
        section, span = self.slab.section, self.slab.spans[axis]
        if not section.bottom[axis]:
            return []
        load = Quantity(_CONSTRUCTION_LOAD, Dimension.AREA_LOAD)
        self.sheet.assume(
            "The planks carry the wet slab and {load} of construction load.", load=load
        )

        def moment(factors: Combination) -> float:
            weight = self.slab.loading.self_weight
            return (factors.dead * weight + factors.live * _CONSTRUCTION_LOAD) * span**2 / 8

        worst = max(self.combinations, key=moment)
        alone = Face(replace(section, layers=section.layers[:1], top=(None, None)), axis, True)
        middle = self.slab.spans[0] / 2, self.slab.spans[1] / 2
        return [Demand(alone, moment(worst), Phrase("in the planks alone"), middle, worst.name)]

    def _punching_load(self) -> Phrase | None:
        """A patch is cleared where even the strength in one-way shear would hold it up."""
        faces = [self.faces[axis, True] for axis in (0, 1) if (axis, True) not in self.bare]
        faces = faces or [face for way, face in self.faces.items() if way not in self.bare]
        if not faces:
            return None
        resistance = min(map(self.checker.shear_resistance, faces))
        reach = self.checker.code.punching_reach * min(face.depth for face in faces)
        for number, patch in enumerate(self.slab.loading.patches, 1):
            load = max(c.dead * patch.dead + c.live * patch.live for c in self.combinations)
            force = load * (patch.x[1] - patch.x[0]) * (patch.y[1] - patch.y[0])
            force = self.checker.quietly().design_effect(Term(force, "")).value
            if force > resistance * _perimeter(self.slab, (patch.x, patch.y), reach):
                return Phrase(
                    "patch {number} may punch the slab. Check it in punch, with from_above = true",
                    number=number,
                )
        return None

    def _note_premises(self) -> None:
        sheet, slab, blend = self.sheet, self.slab, self.blend
        if any(edge.kind is EdgeKind.BEAM and edge.restrained for edge in slab.edges.values()):
            sheet.rely_on("The edge beams are designed for the torque that the slab gives them.")
        if blend is None:
            size = Quantity(USUAL_DIAMETER, Dimension.LENGTH)
            sheet.assume("For their depth, missing bars are taken to be {size}.", size=size)
            return
        if blend[0] == 1:
            return
        title = "Share of the load that the elastic plate carries"
        sheet.given("s_e", blend[0], Dimension.PERCENT, title, OWN_METHOD)
        for axis, share in zip(self.paths.one_way_axes, blend[1:], strict=True):
            title = "Share that spans one way, without twist"
            sheet.given(f"s_{'xy'[axis]}", share, Dimension.PERCENT, title, OWN_METHOD)
        corners = product(slab.ends(0), slab.ends(1))
        lifting = any(
            a.supported and b.supported and not (a.restrained and b.restrained) for a, b in corners
        )
        if lifting and self.bare & {(0, False), (1, False)}:
            sheet.warn(
                "The corners lack top bars, so their twist is carried in the span."
                " Add corner bars both ways, or the corners may crack."
            )


def _peak(values: Array) -> tuple[float, tuple[int, ...]]:
    """The first of equals, so that rounding does not choose the place."""
    most = values.max()
    index = np.unravel_index(np.argmax(values >= most - 1e-7 * abs(most)), values.shape)
    return float(values[index]), tuple(map(int, index))


def _nearest(places: Array, wanted: Array) -> list[int]:
    return [int(np.abs(places - at).argmin()) for at in wanted]


def _place(at: Pair) -> Phrase:
    x, y = (Quantity(round(place), Dimension.LENGTH) for place in at)
    return Phrase("at x = {x}, y = {y}", x=x, y=y)


def _perimeter(slab: Slab, ranges: tuple[Pair, Pair], reach: float) -> float:
    """Round a rectangle. A side beyond a free edge does not count."""
    ends = [(low - reach, high + reach) for low, high in ranges]
    sizes = [
        min(high, span) - max(low, 0) for (low, high), span in zip(ends, slab.spans, strict=True)
    ]
    return sum(
        sizes[1 - axis]
        for axis in (0, 1)
        for at, edge in zip(ends[axis], slab.ends(axis), strict=True)
        if edge.supported or 0 < at < slab.spans[axis]
    )
