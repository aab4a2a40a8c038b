"""A floor's gauges against its sections, bay by bay."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import copy
from functools import cached_property

import numpy as np
import shapely

from slabcheck.floor.analysis import Analysis
from slabcheck.floor.loading import vehicle_stands
from slabcheck.floor.strength.edges import Shed
from slabcheck.floor.strength.gauges import Gauge, Kind, bar_axes, sections_at
from slabcheck.floor.strength.spans import SpanRaster
from slabcheck.floor.strength.supports import SupportSections
from slabcheck.floor.strips import Strips
from slabcheck.model.floor import SLIVER, Floor
from slabcheck.model.floor_results import FloorBay
from slabcheck.model.materials import Bars
from slabcheck.model.slab import BarLayer, Face, Layer, Section
from slabcheck.model.status import CannotCheckError, Status
from slabcheck.model.strength_results import Strength
from slabcheck.plate import Array, Index
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension
from slabcheck.strength.checking import Checker, Demand
from slabcheck.strength.codes.common import Role, bars_of

_SLIGHT, _MAIN = 0.02, 0.25
"""Of a bay's greatest moment: what is passed over, and what makes bars main ones."""
_COLUMN_COVERS = 100.0  # of a column's width, that lies outside its bars
_VEHICLE_STOPS, _VEHICLE_PERIOD = 4, 3
"""Fewer stands than punching has, as each is read at every point of the floor."""
_BENDING_KINDS = Kind.BENDING, Kind.HALF_OF_PANEL, Kind.HALF_OF_STRIP


def read_gauges(analysis: Analysis, strips: Strips) -> list[Gauge]:
    """They do not depend on the bars or on the code."""
    spans, supports = SpanRaster(strips, analysis.loaded.samples()), SupportSections(strips)
    analysis = copy(analysis)
    analysis.stands = [
        vehicle_stands(analysis.layout, vehicle, _VEHICLE_STOPS, _VEHICLE_PERIOD, at_faces=True)
        for vehicle in analysis.floor.loading.vehicles
    ]
    found = analysis.read(supports.lines, spans.points)
    return [*spans.gauges(analysis, found.moments), *supports.gauges(analysis, found.cuts)]


class FloorStrength:
    """The gauges, with the bars of one floor. Each code then picks the worst of them."""

    def __init__(self, gauges: Sequence[Gauge], strips: Strips) -> None:
        self.gauges, self.strips, self.floor = gauges, strips, strips.layout.floor
        self.ends = np.array([gauge.ends for gauge in gauges]).reshape(-1, 2, 2)
        self.probes = np.array([gauge.probe for gauge in gauges]).reshape(-1, 2)
        self.loads = np.array([(gauge.dead, gauge.live) for gauge in gauges]).reshape(-1, 2)
        others = np.array([g.beside[0] if g.beside else g.probe for g in gauges]).reshape(-1, 2)
        self._sections, numbers = sections_at(strips, np.vstack([self.probes, others]))
        kinds: dict[tuple[object, ...], int] = {}
        self._kind_of = np.array(
            [
                kinds.setdefault(
                    (
                        g.kind,
                        g.axis,
                        g.sagging,
                        g.projection,
                        g.beside and round(g.beside[1], 3),
                        a,
                        b,
                    ),
                    len(kinds),
                )
                for g, a, b in zip(gauges, *numbers.reshape(2, -1).tolist(), strict=True)
            ],
            dtype=np.intp,
        )
        """Gauges of one number have the same check, on the same section."""
        self._firsts = np.unique(self._kind_of, return_index=True)[1].tolist()
        self._numbers = numbers.reshape(2, -1)

    def with_bars_of(self, floor: Floor) -> "FloorStrength":
        return FloorStrength(self.gauges, self.strips.with_bars_of(floor))

    @cached_property
    def in_bays(self) -> list[Index]:
        """A section on the border of two bays counts in both, and none is left without a bay."""
        bays, shrunk = self.strips.layout.bays, self.ends + 0.1 * (self.ends[:, ::-1] - self.ends)
        tree, lines = shapely.STRtree([bay.area for bay in bays]), shapely.linestrings(shrunk)
        pairs = tree.query(lines, "dwithin", SLIVER)
        if len(lost := np.setdiff1d(range(len(lines)), pairs[0])):
            gauge, bay = tree.query_nearest(lines[lost])
            pairs = np.hstack([pairs, [lost[gauge], bay]])
        return [pairs[0, pairs[1] == number] for number in range(len(bays))]

    def by_bay(self, checker: Checker, shed: Sequence[Shed]) -> list[Strength]:
        bays = self.strips.layout.bays
        try:
            return list(self.verdicts(checker, shed, self.in_bays, bays))
        except CannotCheckError as error:
            return [Strength(Status.NOT_CHECKED, reason=error.reason)] * len(bays)

    def verdicts(
        self,
        checker: Checker,
        shed: Sequence[Shed],
        groups: Sequence[Index],
        bays: Sequence[FloorBay] = (),
    ) -> Iterator[Strength]:
        """For each group of gauges, on the worst of every strip and section in it."""
        combinations = checker.values.combinations
        by_combination = self.loads @ np.transpose(combinations)
        added = self._added(shed)
        values, names = by_combination.max(axis=1) + added, by_combination.argmax(axis=1)
        faces = [self._face(first, checker) for first in self._firsts]
        alike: dict[tuple[Kind, Face], int] = {}
        checks = [
            alike.setdefault((self.gauges[first].kind, face), len(alike))
            for first, face in zip(self._firsts, faces, strict=True)
        ]
        used = np.array([_applies(self.gauges[first].kind, checker) for first in self._firsts])
        for number, group in enumerate(groups):
            worst: dict[tuple[int, str], int] = {}
            group = group[used[self._kind_of[group]]]
            for n in group[values[group].round(3).argsort(kind="stable")].tolist():
                worst[checks[self._kind_of[n]], self.gauges[n].place.template] = n
            demands = defaultdict(list)
            for n in worst.values():
                gauge, (x, y) = self.gauges[n], self.ends[n].mean(axis=0).tolist()
                demand = Demand(
                    faces[self._kind_of[n]],
                    float(values[n]),
                    gauge.place,
                    (x, y),
                    combinations[names[n]].name,
                    width=gauge.width,
                    added=float(added[n]),
                )
                demands[gauge.kind].append(demand)
            bay = bays[number] if bays else None
            shears = demands[Kind.SHEAR_AT_FACE] + demands[Kind.SHEAR_AT_DEPTH]
            yield checker.verdict(
                self._opened(checker, bay),
                self._moments(checker, demands, bay),
                _worst_shears(checker, shears),
            )

    def _added(self, shed: Sequence[Shed]) -> Array:
        """Read in both halves, as a middle strip lies across two columns' design strips."""
        added, quarters = np.zeros(len(self.gauges)), (3 * self.ends + self.ends[:, ::-1]) / 4
        for axis in (0, 1) if shed else ():
            sags = [g.kind is Kind.BENDING and g.sagging and g.axis == axis for g in self.gauges]
            own = (each for each in shed if axis in bar_axes(each.span.direction))
            added[sags] = sum(each.added(quarters[sags, n]) / 2 for each in own for n in (0, 1))
        return added

    def _face(self, number: int, checker: Checker) -> Face:
        """With its tension bars alone, so that sections of one strength are equal."""
        gauge = self.gauges[number]
        section, other = (self._sections[n] for n in self._numbers[:, number])
        axis, sagging, blank = gauge.axis, gauge.sagging, self.floor.blank
        # The bottom bars run on through a head, which does nothing for them.
        counted = 0.0 if sagging else min(section.head, checker.code.drop_slope * gauge.projection)
        layer = Face(section, axis, sagging).tension
        if layer is None:
            layer = BarLayer(Bars(0.0), blank.h - blank.depths[axis])
        elif sagging:
            layer = layer._replace(centre=layer.centre - section.head)
        elif gauge.beside and (rest := other.top[axis]):
            share = gauge.beside[1]
            layer = layer._replace(
                bars=Bars((1 - share) * layer.bars.area + share * rest.bars.area)
            )
        slab = Layer(round(section.h - section.head + counted, 6), section.layers[0].concrete)
        return Face(Section((slab,), section.steel), axis, sagging).with_bars(
            layer._replace(centre=round(layer.centre, 6))
        )

    def _moments(
        self, checker: Checker, demands: dict[Kind, list[Demand]], bay: FloorBay | None
    ) -> list[Demand]:
        most = max((demand.value for demand in demands[Kind.BENDING]), default=0.0)
        sags = sorted((d for d in demands[Kind.BENDING] if d.face.sagging), key=lambda d: d.value)
        sag = sags[-1].value if sags else most
        main_axes = {d.face.axis for d in sags if d.value >= _MAIN * sag}
        role = self._role(bay, len(main_axes))
        moments = []
        for demand in demands[Kind.BENDING]:
            face = demand.face
            if demand.value >= _MAIN * sag:
                moments.append(demand._replace(role=role))
            elif face.sagging and face.axis not in main_axes and role is not Role.CANTILEVER:
                moments.append(demand._replace(main=bars_of(sags[-1].face)))
            elif face.sagging or demand.value > _SLIGHT * min(most, sag):
                moments.append(demand)
        if rule := checker.code.gathering:
            gathered = demands[Kind.HALF_OF_PANEL] + demands[Kind.HALF_OF_STRIP]
            moments += [d._replace(clause=rule.clause, mandatory=rule.mandatory) for d in gathered]
        return sorted(moments, key=lambda d: (d.face.axis, not d.face.sagging, d.place.template))

    def _role(self, bay: FloorBay | None, ways: int) -> Role:
        if self.floor.columns:
            return Role.FLAT_SLAB
        if bay is None:
            return Role.TWO_WAY
        return Role.CANTILEVER if bay.cantilever else Role.ONE_WAY if ways == 1 else Role.TWO_WAY

    def _opened(self, checker: Checker, bay: FloorBay | None) -> Sheet:
        sheet = checker.sheet()
        sheet.heading("Strength under factored load")
        if not self.floor.blank.steel:
            sheet.rely_on("The steel is {grade}.", grade=self.floor.section.steel.name)
        if bay and (clause := checker.code.two_bars_clause):
            counts = [self._bars_through[n] for n in self._columns.query(bay.area, "intersects")]
            if (count := min(counts, default=math.inf)) < math.inf:
                title = "Bottom bars through a column, each way"
                sheet.at_least(
                    "integrity", count, 2, Dimension.NONE, title, clause, mandatory=False
                )
        return sheet

    @cached_property
    def _columns(self) -> shapely.STRtree:
        return shapely.STRtree([column.footprint.shape() for column in self.floor.columns])

    @cached_property
    def _bars_through(self) -> list[float]:
        """For each column, the fewer of the two ways. Infinite where the spacing is not given."""
        counts = []
        for column in self.floor.columns:
            sizes, mat = column.footprint.bounds.size[::-1], self.floor.section_at(column.at).bottom
            spacings = [layer and layer.bars.spacing for layer in mat]
            each = (
                max(size - _COLUMN_COVERS, 0) // s + 1 if s else math.inf
                for size, s in zip(sizes, spacings, strict=True)
            )
            counts.append(min(each))
        return counts


def _applies(kind: Kind, checker: Checker) -> bool:
    code = checker.code
    if kind not in _BENDING_KINDS:
        return (kind is Kind.SHEAR_AT_DEPTH) == bool(code.shear_offset)
    if kind is Kind.BENDING or code.gathering is None:
        return kind is Kind.BENDING
    return (kind is Kind.HALF_OF_PANEL) == code.gathering.of_panel


def _worst_shears(checker: Checker, shears: Sequence[Demand]) -> list[Demand]:
    """One each way, for each kind of place."""
    worst: dict[tuple[int, str], Demand] = {}
    reinforced = (shear for shear in shears if bars_of(shear.face).area)
    for shear in sorted(reinforced, key=lambda s: s.value / checker.shear_resistance(s.face)):
        worst[shear.face.axis, shear.place.template] = shear
    return [worst[key] for key in sorted(worst)]
