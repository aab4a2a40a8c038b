"""Formulas 6 to 28 of Zheng et al. 2022 as printed, beside each standard's own nominal value.

They are a review's shorthand, and never decide a verdict. Their symbols take the values that
the standard's own working has, so only the formulas differ.
"""

from collections.abc import Callable, Iterator

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Connection, ShearSteel, Support
from slabcheck.model.loads import LoadKind
from slabcheck.model.punching_results import NominalValue
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.codes import CODES
from slabcheck.punching.codes.heads import loaded_aspect
from slabcheck.punching.evaluation import Evaluation
from slabcheck.punching.geometry.axes import in_own_axes
from slabcheck.punching.geometry.features import Feature, features_of
from slabcheck.punching.mode.span_ratio import ZHENG
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note, NoteKind, Sheet, Step
from slabcheck.sheet.term import Term, fraction, greatest, least, sin, sqrt
from slabcheck.sheet.units import Dimension

FORCE, NONE, LENGTH = Dimension.FORCE, Dimension.NONE, Dimension.LENGTH


class Paper:
    """A sheet for the paper's formulas, with the standard's values at hand by symbol."""

    def __init__(self, support: Support, line: Perimeter, steps: list[Step], V: float) -> None:
        self.sheet = Sheet(recording=True)
        self.support, self.steel = support, support.reinforcement
        self.line, self.V = line, V
        self.differences: list[Phrase] = []
        self.equations: list[int] = []
        self._steps = {step.symbol: step for step in steps}

    def has(self, symbol: str) -> bool:
        return symbol in self._steps

    def take(self, symbol: str, printed_as: str = "") -> Term:
        step = self._steps[symbol]
        return self.sheet.given(printed_as or symbol, *step.quantity, step.title.template)

    def equation(
        self, number: int, symbol: str, formula: Term, dimension: Dimension = FORCE
    ) -> Term:
        self.equations.append(number)
        return self.sheet.step(symbol, formula, dimension, "As printed", f"{ZHENG} ({number})")

    def differs(self, text: str) -> None:
        self.differences.append(Phrase(text))


def _gb50010(paper: Paper) -> Term:
    f_t, section = paper.take("f_t"), paper.take("η") * paper.take("u_m") * paper.take("h_0")
    prestress = 0.25 * paper.take("σ_pc,m") if paper.has("σ_pc,m") else 0
    if paper.steel is None:
        return paper.equation(6, "F_u", (0.7 * paper.take("β_h") * f_t + prestress) * section)
    paper.differs("The paper leaves out the cap of 1.2 ft.")
    if paper.steel.type is ShearSteel.BENT_BARS:
        steel = 0.8 * paper.take("f_y,w", "f_y") * paper.take("A_sbu") * sin(paper.take("α"))
    else:
        paper.differs("The standard counts shear steel at no more than 360 MPa.")
        steel = 0.8 * paper.take("f_y,w", "f_yv") * paper.take("A_svu")
    return paper.equation(7, "F_u", (0.5 * f_t + prestress) * section + steel)


def _aci318(paper: Paper) -> Term:
    given, aspect = paper.sheet.given, loaded_aspect(paper.support.footprint, paper.line)
    u_m, h_0, f_c = paper.take("b_0", "u_m"), paper.take("d", "h_0"), paper.take("f'_c")
    beta_c = given("β_c", aspect, NONE, "Long side over short")
    alpha_s = given("α_s", 40 - 10 * len(paper.line.edges), NONE, "Position factor")
    beta_h = paper.equation(10, "β_h", least(sqrt(2 / (1 + 0.004 * h_0)), 1), NONE)
    factor = least(0.17 * (1 + 2 / beta_c), 0.083 * (2 + alpha_s * h_0 / u_m), 0.33)
    V_c = paper.equation(9, "V_c", factor * beta_h * sqrt(f_c) * u_m * h_0)
    paper.differs("The standard caps the root of the strength, and rounds its coefficients apart.")
    if paper.steel is None:
        return V_c
    paper.differs("Equation 11 holds for stirrups only. Its Asp is read as the steel within h0.")
    A_sp = paper.take("A_v") * h_0 / paper.take("s")
    V_T = least(0.5 * V_c + paper.take("f_y,w", "f_y") * A_sp, 0.5 * sqrt(f_c) * u_m * h_0)
    return paper.equation(11, "V_T", V_T)


def _ec2(paper: Paper) -> Term:
    u_m, h_0, f_c = paper.take("u_1", "u_m"), paper.take("d", "h_0"), paper.take("f_ck", "f'_c")
    rho = paper.equation(13, "ρ_l", sqrt(paper.take("ρ_x") * paper.take("ρ_y")), Dimension.PERCENT)
    k = paper.equation(14, "k", least(1 + sqrt(200 / h_0), 2), NONE)
    V_c = paper.equation(12, "V_c", 0.18 * k * (100 * rho * f_c) ** fraction(1, 3) * u_m * h_0)
    paper.differs("The standard caps the steel ratio at 2%, and has a least shear strength.")
    if paper.steel is None:
        return V_c
    paper.differs("The standard counts shear steel at 250 + 0.25d MPa, and caps the sum.")
    s_r = paper.sheet.given("s_r", paper.steel.spacing, LENGTH, "Spacing of rows")
    steel = paper.take("A_sw", "A_sp") * paper.take("f_ywk", "f_y") * sin(paper.take("α"))
    return paper.equation(15, "V_T", 0.75 * V_c + 1.5 * (h_0 / s_r) * steel)


def _bs8110(paper: Paper) -> Term:
    u_m, h_0, f_cu = paper.take("u", "u_m"), paper.take("d", "h_0"), paper.take("f_cu")
    rho = (paper.take("ρ_x") + paper.take("ρ_y")) / 2
    factors = (100 * rho) ** fraction(1, 3) * (400 / h_0) ** fraction(1, 4)
    V_c = paper.equation(16, "V_c", 0.79 * factors * (f_cu / 25) ** fraction(1, 3) * u_m * h_0)
    paper.differs(
        "The standard caps the steel ratio at 3% and fcu at 40, and limits the size factor."
    )
    if paper.steel is None:
        return V_c
    paper.differs("The paper keeps the steel's factor of 0.95, and does not cap its strength.")
    paper.differs("The paper stops at a load of 2 Vc, and the standard caps the resistance there.")
    A_sp = paper.take("n_r") * paper.take("A_row")
    steel = A_sp * paper.take("f_y,w", "f_y") * sin(paper.take("α"))
    if 1.6 * V_c.value >= paper.V:
        V_cp, V_p = paper.equation(18, "V_cp", 1 * V_c), paper.equation(19, "V_p", 0.95 * steel)
    else:
        V_cp, V_p = paper.equation(20, "V_cp", 1.42 * V_c), paper.equation(21, "V_p", 0.27 * steel)
    return paper.equation(17, "V_T", V_cp + V_p)


def _mc2010(paper: Paper) -> Term:
    u_m, h_0, f_c = paper.take("b_1", "u_m"), paper.take("d_v", "h_0"), paper.take("f_ck", "f'_c")
    k_dg = greatest(32 / (16 + paper.take("d_g")), 1.15)
    k_dg = paper.sheet.step("k_dg", k_dg, NONE, "Aggregate factor", ZHENG)
    paper.differs("The paper holds k_dg to at least 1.15, where the Model Code has 0.75.")
    at_yield = 1.5 * paper.take("f_yk", "f_y") / (h_0 * paper.take("E_s"))
    radii = [paper.take(f"r_s,{axis}") for axis in "xy"]
    if paper.has("m_Rd,x"):
        ratios = [abs(paper.take(f"m_Ed,{a}")) / paper.take(f"m_Rd,{a}") for a in "xy"]
        worse = greatest(*(r_s * ratio**1.5 for r_s, ratio in zip(radii, ratios, strict=True)))
        psi = paper.equation(25, "ψ", at_yield * worse, NONE)
    else:
        psi = paper.equation(24, "ψ", at_yield * greatest(*radii), NONE)
    k_psi = paper.equation(23, "k_ψ", least(1 / (1.5 + 0.9 * k_dg * psi * h_0), 0.6), NONE)
    if paper.steel is None:
        return paper.equation(22, "V_c", k_psi * sqrt(f_c) * u_m * h_0)
    paper.differs("Equation 28 is the formula for beams: it gives nothing for upright steel.")
    V_cp, alpha = paper.equation(27, "V_cp", k_psi * sqrt(f_c) * u_m * h_0), paper.take("α")
    s_r = paper.sheet.given("s_r", paper.steel.spacing, LENGTH, "Spacing of rows")
    V_p = paper.take("A_row", "A_sp") / s_r * h_0 * paper.take("f_ywk", "f_y")
    V_p = paper.equation(28, "V_p", V_p * sin(90 - alpha) / sin(alpha))
    return paper.equation(26, "V_T", V_cp + V_p)


_PRINTED: dict[str, Callable[[Paper], Term]] = {
    "gb50010": _gb50010,
    "aci318": _aci318,
    "ec2": _ec2,
    "bs8110": _bs8110,
    "mc2010": _mc2010,
}


OUTSIDE_THE_PAPER = Note(
    NoteKind.WARNING,
    Phrase(
        "The paper's formulas are not shown: they are for a flat slab on a plain column, with "
        "square edges."
    ),
)


def paper_covers(connection: Connection) -> bool:
    own = in_own_axes(connection)
    return not own.slab_outline and {*features_of(own)} <= {Feature.TURNED, Feature.SKEW_BARS}


def nominal_values(connection: Connection, codes: tuple[str, ...]) -> Iterator[NominalValue]:
    """Under the greatest force, concentric: round the shear steel, or the weakest support."""
    for code_id in codes if paper_covers(connection) else ():
        if code_id in _PRINTED:
            try:
                yield _compare(connection, code_id)
            except CannotCheckError:
                continue  # The code's own result gives the reason.


def _compare(connection: Connection, code_id: str) -> NominalValue:
    code, own = CODES[code_id], in_own_axes(connection)
    loads = connection.factored_loads(code.combinations_for(connection))
    pressing = [cases for cases in loads if not cases.kind.uplift]
    if not pressing:
        raise CannotCheckError("no load presses the slab on the column")
    cases = max(pressing, key=lambda c: c.table[0].max())
    actions = cases.case(int(cases.table[0].argmax()))._replace(Mx=0.0, My=0.0)
    kind = LoadKind(
        has_moments=True, about_perimeter=True, has_strip_moments=cases.kind.has_strip_moments
    )
    worked = Evaluation(code, factored=False).work_through(connection, actions, kind)

    supports = {support.name: support for support in own.supports}
    check = max(
        (check for check in worked.checks if check.name.startswith("basic")),
        key=lambda c: (bool(supports[c.support].reinforcement), c.demand / c.resistance),
    )
    steps = [entry for entry in worked.sheet.entries[: check.end] if isinstance(entry, Step)]
    paper = Paper(supports[check.support], check.line, steps, float(actions.V))
    printed = _PRINTED[code_id](paper)
    if connection.concrete.lightweight or (connection.prestress and code_id != "gb50010"):
        paper.differs("The paper's formula has no term for this lightweight or prestressed slab.")
    depth = next(s.value for s in reversed(steps) if s.symbol in ("d", "d_v", "h_0"))
    caps = (c for c in worked.checks if c.name == "max" and c.support is check.support)
    return NominalValue(
        code_id,
        ", ".join(map(str, sorted(paper.equations))),
        printed.value,
        min(float(c.resistance * c.perimeter * depth) for c in (check, *caps)),
        tuple(paper.differences),
        tuple(paper.sheet.entries),
    )
