"""Steps that every punching calculation shares: depths, perimeters, loads and steel."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Pair, Point, unit_vector
from slabcheck.model.connection import Connection, ShearReinforcement, Support, SupportName
from slabcheck.model.loads import Actions, LoadKind
from slabcheck.model.materials import Bars, Steel
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.geometry.rows import Rows
from slabcheck.punching.geometry.turning import in_turned_axes
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import PI, Term, sqrt, total
from slabcheck.sheet.units import Dimension, Quantity

ZERO_MOMENT_SHARE = 0.22
"""Of the span: where the radial moment of a flat slab changes sign."""
_USUAL_AGGREGATE = 16.0


class Situation(NamedTuple):
    """One connection under load cases of one kind."""

    connection: Connection
    plan: Plan
    actions: Actions
    kind: LoadKind
    sheet: Sheet
    factored: bool = True
    """False leaves out every safety factor on the resistance."""


def support_less(support: Support, loss: float) -> Support:
    """The same support, where its section is so much thinner."""
    depths = (support.depths[0] - loss, support.depths[1] - loss)
    return support._replace(h=support.h - loss, depths=depths)


class Calculation:
    """A calculation in progress on one sheet."""

    def __init__(self, situation: Situation) -> None:
        self.connection, self.plan, self.actions, self.kind, self.sheet, self.factored = situation
        # A trial may bring other steel to the same plan, so a connection in its axes is kept.
        if self.connection.axes is None and self.plan.connection.axes is not None:
            self.connection = self.plan.connection
        self.given, self.step = self.sheet.given, self.sheet.step
        self._moment_origin: Point | None = None if self.kind.about_perimeter else (0.0, 0.0)
        self._first_enclosure: Perimeter | None = None
        self._deductions: dict[Term, tuple[Term, Perimeter]] = {}
        """For each net shear force: the load taken off it, and the line round that load."""

    @classmethod
    def usual_studs(cls, *, inch_pound: bool) -> Steel | None:
        """What studs are made of, where the code does not let them take the bars' grade."""
        return None

    @contextmanager
    def on_rough_paper(self) -> Iterator[None]:
        """For a trial, whose steps, notes and rules are thrown away."""
        kept = self.sheet, self.given, self.step
        self.sheet = Sheet(units=self.sheet.units)
        self.given, self.step = self.sheet.given, self.sheet.step
        try:
            yield
        finally:
            self.sheet, self.given, self.step = kept

    @property
    def steel(self) -> Steel:
        if self.connection.steel is None:
            raise CannotCheckError("needs {key}", key="steel")
        return self.connection.steel

    @property
    def top(self) -> tuple[Bars, Bars]:
        """The bars in tension, which are the bottom ones under a column from above."""
        if (bars := self.connection.tension_bars) is None:
            raise CannotCheckError("needs {key}", key=self.tension_key)
        return bars

    @property
    def tension_key(self) -> str:
        return "bottom" if self.connection.sags else "top"

    def along_axis(self, pair: Pair, axis: int) -> float:
        """Of something that follows the bars both ways, what acts along one of the own axes."""
        if not self.connection.bar_angle:
            return pair[axis]
        cos, sin = unit_vector(self.connection.bar_angle)
        return pair[axis] * cos**2 + pair[1 - axis] * sin**2

    def begin_support(self, support: Support) -> None:
        if support.name is SupportName.COLUMN:
            self.sheet.heading("Round the column")
        elif support.name is SupportName.CAPITAL:
            self.sheet.heading("Round the capital")
        else:
            self.sheet.heading("Round the drop panel")

    def depth(self, support: Support, symbol: str, clause: str) -> Term:
        if support.depths[0] == support.depths[1]:
            return self.given(symbol, support.d, Dimension.LENGTH, "Effective depth", clause)
        d_x = self.given("d_x", support.depths[0], Dimension.LENGTH, "Depth to the bars along x")
        d_y = self.given("d_y", support.depths[1], Dimension.LENGTH, "Depth to the bars along y")
        return self.step(symbol, (d_x + d_y) / 2, Dimension.LENGTH, "Effective depth", clause)

    def thinned(self, support: Support) -> Support:
        """Under a capital flatter than 45°, the depth where the perimeter at d/2 cuts it."""
        if support.taper is None or support.taper[0] <= support.taper[1]:
            return support
        if self.connection.footing:  # A capital on a pad is a step, with upright sides.
            return support
        reach, rise = support.taper
        loss = min(support.d * rise / (2 * reach + rise), rise)
        self.sheet.assume(
            "The capital is flatter than 45°: the depth is taken where the perimeter cuts it."
        )
        return support_less(support, loss)

    def length(self, symbol: str, perimeter: Perimeter, title: str, clause: str) -> Term:
        """A perimeter's length, shown as the sum of its lines and arcs."""
        if self._moment_origin is None:
            self._moment_origin = perimeter.centroid
        if not self.sheet.recording:
            return self.given(symbol, perimeter.length, Dimension.LENGTH, title)
        size = self.sheet.units.size(Dimension.LENGTH)
        counts = Counter(round(piece.length / size, 6) for piece in perimeter.whole)
        formula = total(Term(count, str(count)) * length for length, count in counts.items())
        if perimeter.hidden_length > 0:
            hidden = perimeter.hidden_length
            formula -= self.given("Δu", hidden, Dimension.LENGTH, "Length hidden by openings")
        formula.value = perimeter.length / size  # the pieces were rounded, to be counted
        return self.step(symbol, formula, Dimension.LENGTH, title, clause)

    def widths(self, perimeter: Perimeter) -> tuple[Term, Term]:
        along_x, along_y = perimeter.widths
        return (
            self.given("b_x", along_x, Dimension.LENGTH, "Width of the perimeter along x"),
            self.given("b_y", along_y, Dimension.LENGTH, "Width of the perimeter along y"),
        )

    def net_shear(self, symbol: str, inside: Perimeter, clause: str) -> Term:
        """The column's force, less the area load that reaches it without crossing the section."""
        if not in_any_case(self.actions.q != 0):
            return self.given(symbol, self.actions.V, Dimension.FORCE, "Shear force")
        V = self.given("V", self.actions.V, Dimension.FORCE, "Force on the column")
        q = self.given("q", self.actions.q, Dimension.AREA_LOAD, "Area load")
        area, _ = self.plan.loaded(inside)
        A = self.given("A_q", area, Dimension.PLAN_AREA, "Area whose load is deducted")
        net = self.step(symbol, V - q * A, Dimension.FORCE, "Shear force", clause)
        if in_any_case(net.value <= 0):
            raise CannotCheckError("the area load inside the perimeter exceeds V: check q and V")
        self._deductions[net] = q * A, inside
        return net

    def moments_about(self, point: Point, V: Term, clause: str) -> tuple[Term, Term]:
        """Mx and My, moved to a point from the one they were given about.

        Where V is from `net_shear`, the load that was deducted takes its own moment with it.
        """
        assert self._moment_origin is not None, "measure the first perimeter first"
        M_x = self.given("M_x", self.actions.Mx, Dimension.MOMENT, "Moment about x")
        M_y = self.given("M_y", self.actions.My, Dimension.MOMENT, "Moment about y")
        M_x, M_y = in_turned_axes(self.sheet, self.plan.angle, M_x, M_y)
        if self.connection.wall:  # Its forces are those on the section itself.
            return M_x, M_y
        east, north = point[0] - self._moment_origin[0], point[1] - self._moment_origin[1]
        load, (arm_x, arm_y) = self._deducted_load(V)
        shifted_x, shifted_y = M_x, M_y
        if north:
            y_g = self.given("y_g", north, Dimension.LENGTH, "Shift of the axis northwards")
            shifted_x += V * y_g
        if arm_y:
            title = "Lever arm of the deducted load, northwards"
            shifted_x += load * self.given("y_q", arm_y, Dimension.LENGTH, title)
        if shifted_x is not M_x:
            M_x = self.step("M_x,g", shifted_x, Dimension.MOMENT, "Shifted moment", clause)
        if east:
            x_g = self.given("x_g", east, Dimension.LENGTH, "Shift of the axis eastwards")
            shifted_y -= V * x_g
        if arm_x:
            title = "Lever arm of the deducted load, eastwards"
            shifted_y -= load * self.given("x_q", arm_x, Dimension.LENGTH, title)
        if shifted_y is not M_y:
            M_y = self.step("M_y,g", shifted_y, Dimension.MOMENT, "Shifted moment", clause)
        return M_x, M_y

    def _deducted_load(self, V: Term) -> tuple[Term, Point]:
        """With its lever arm about the point that the moments were given about."""
        if V not in self._deductions:
            return V, (0.0, 0.0)
        load, inside = self._deductions[V]
        area, (x, y) = self.plan.loaded(inside)
        if not self.kind.about_perimeter:
            return load, (x, y)
        # Moments given about the first perimeter are already those that cross it.
        assert self._moment_origin is not None
        self._first_enclosure = self._first_enclosure or inside
        first_area, first = self.plan.loaded(self._first_enclosure)
        share = first_area / area
        x_0, y_0 = self._moment_origin
        return load, (x - x_0 - share * (first[0] - x_0), y - y_0 - share * (first[1] - y_0))

    def eccentricities(self, point: Point, V: Term, clause: str) -> tuple[Term, Term]:
        """Of the shear force from a point, positive to the east and the north."""
        M_x, M_y = self.moments_about(point, V, clause)
        e_x = self.step("e_x", M_y / V, Dimension.LENGTH, "Eccentricity eastwards", clause)
        e_y = self.step("e_y", -M_x / V, Dimension.LENGTH, "Eccentricity northwards", clause)
        return e_x, e_y

    def assume_simplified_factor(self) -> None:
        self.sheet.rely_on(
            "No moment was given, so the simplified factor applies. It holds in a braced "
            "structure whose adjacent spans differ by at most 25%."
        )

    def assume_concentric(self) -> None:
        connection = self.connection
        is_shaped = not all(support.footprint.is_plain for support in connection.supports)
        has_edges = connection.free_edges or connection.slab_outline
        if connection.wall:
            self.sheet.rely_on(
                "No moment was given, so the shear is uniform on the wall's section."
            )
        elif is_shaped and not has_edges:
            # Its perimeter may be off centre, and the shear then cannot be uniform.
            self.kind, self._moment_origin = self.kind._replace(has_moments=True), (0.0, 0.0)
            self.sheet.warn(
                "No moment was given, so V acts at the column's centroid. A moment may raise the "
                "stress: give Mx and My."
            )
        elif is_shaped:
            self.sheet.warn(
                "No moment was given, so the shear is taken as uniform. Round a support of this "
                "shape that is the best case: give Mx and My."
            )
        elif has_edges:
            self.sheet.warn(
                "No moment was given, so the shear is taken as uniform. At a free edge that is "
                "the best case: give Mx and My."
            )
        else:
            self.sheet.rely_on("No moment was given, so the shear is taken as concentric.")

    def note_wall_section(self) -> None:
        self.sheet.rely_on(
            "This code has no rule for a wall's end or corner. Its stress for a column is applied "
            "to an open section with legs of 1.5d (own method). Check the rest for one-way shear."
        )

    def note_moments_replaced(self) -> None:
        if self.kind.has_moments:
            self.sheet.unused("The moments are not used, as the factor for them was given.")

    def aggregate_size(self, symbol: str) -> Term:
        size = self.connection.aggregate
        if size is None:
            size = _USUAL_AGGREGATE
            self.sheet.assume(
                "The aggregate size is {size}.", size=Quantity(size, Dimension.LENGTH)
            )
        return self.given(symbol, size, Dimension.LENGTH, "Aggregate size")

    def steel_ratios(self, support: Support) -> tuple[Term, Term]:
        ratios = []
        for axis, bars, depth in zip("xy", self.top, support.depths, strict=True):
            title = "Bottom steel" if self.connection.sags else "Top steel"
            A_s = self.given(f"A_s{axis}", bars.area, Dimension.STEEL_PER_WIDTH, title)
            d = self.given(f"d_{axis}", depth, Dimension.LENGTH, "Depth to these bars")
            ratios.append(self.step(f"ρ_{axis}", A_s / d, Dimension.PERCENT, "Steel ratio"))
        return ratios[0], ratios[1]

    def mean_steel_ratio(self, support: Support, clause: str) -> Term:
        rho_x, rho_y = self.steel_ratios(support)
        return self.step("ρ", sqrt(rho_x * rho_y), Dimension.PERCENT, "Mean steel ratio", clause)

    def prestress(self, support: Support) -> tuple[Term, Term]:
        """The force per width is the same throughout, so a head dilutes the stress."""
        assert self.connection.prestress is not None
        along_x, along_y = self.connection.prestress.stress
        share = self.connection.h / support.h
        return (
            self.given("σ_x", along_x * share, Dimension.STRESS, "Prestress along x"),
            self.given("σ_y", along_y * share, Dimension.STRESS, "Prestress along y"),
        )

    def zero_moment_radii(self, symbol: str, clause: str) -> tuple[Term, Term] | None:
        """From the column's axis to where the radial moment vanishes, along x and y."""
        connection, title = self.connection, "Distance to zero moment"
        radii = []
        for index, axis in enumerate("xy"):
            name = f"{symbol},{axis}"
            if connection.zero_moment_radii:
                radius = connection.zero_moment_radii[index]
                radii.append(self.given(name, radius, Dimension.LENGTH, title))
            elif connection.spans:
                L = self.given(f"L_{axis}", connection.spans[index], Dimension.LENGTH, "Span")
                radii.append(
                    self.step(name, ZERO_MOMENT_SHARE * L, Dimension.LENGTH, title, clause)
                )
            elif connection.shear_span:
                a = self.given("a", connection.shear_span, Dimension.LENGTH, "Shear span")
                size = connection.column.size[index]
                c = self.given(f"c_{axis}", size, Dimension.LENGTH, "Column size")
                radii.append(self.step(name, a + c / 2, Dimension.LENGTH, title, OWN_METHOD))
            else:
                return None
        return radii[0], radii[1]

    def rows(self, support: Support, steel: ShearReinforcement) -> Rows:
        return Rows(self.plan, support.footprint, steel)

    def row_area(self, symbol: str, rows: Rows, perimeter: Perimeter) -> Term:
        """Of the shear reinforcement in one row that crosses the failure surface."""
        steel = rows.steel
        n = self.given("n", steel.per_row, Dimension.NONE, "Studs, legs or bars in a row")
        phi = self.given("φ_w", steel.diameter, Dimension.LENGTH, "Their diameter")
        area = n * PI * phi**2 / 4
        if steel.clear_of_openings and perimeter.shadows:
            self.sheet.rely_on("As stated, all of the shear steel stands clear of the openings.")
        share = rows.effective_share(perimeter)
        if share < 1 - 1e-9:
            title = "Share of a row that crosses the failure surface"
            area *= self.given("k_w", share, Dimension.NONE, title, OWN_METHOD)
        return self.step(symbol, area, Dimension.AREA, "Shear steel in one row")

    def outer_depth(self, d: Term, clause: str) -> Term:
        """Beyond shear reinforcement, the cover below its heads carries no shear."""
        cover = self.connection.cover
        if cover is None:
            cover = self.connection.h - max(self.connection.depths)
            self.sheet.assume("With no cover given, the shear steel ends h − d above the soffit.")
        c_v = self.given("c_v", cover, Dimension.LENGTH, "Cover below the shear steel")
        if c_v.value >= d.value:
            raise CannotCheckError("needs {key}", key="cover")
        return self.step("d_v,out", d - c_v, Dimension.LENGTH, "Depth outside the steel", clause)
