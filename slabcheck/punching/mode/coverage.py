"""What a connection has that the laboratory tests behind the method lack."""

from slabcheck.model.punching_results import Untested
from slabcheck.punching.mode.crack import Eccentricity
from slabcheck.punching.mode.loading import Loading
from slabcheck.punching.mode.span_ratio import has_edges
from slabcheck.punching.mode.surface import Surface
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.term import Term, least

_LEAST_CONCENTRIC = 0.9
"""Of k_e. A smaller moment changes the load by much less than the tests scatter."""


def beyond_the_tests(surface: Surface, f_c: Term, effect: Eccentricity) -> int:
    """The sum of `Untested` flags. Adding them up, unlike a branch, keeps a batch together."""
    connection, h_0, rho = surface.calculation.connection, surface.h_0.value, surface.rho.value
    features = {
        Untested.FREE_EDGE: has_edges(connection),
        Untested.OPENINGS: bool(surface.line.shadows),
        Untested.MOMENTS: effect.k_e.value < _LEAST_CONCENTRIC,
        Untested.HEAD: len(connection.supports) > 1,
        Untested.SHAPE: not connection.column.is_plain,
        Untested.SHEAR_STEEL: bool(connection.shear_reinforcement),
        Untested.PRESTRESS: bool(connection.prestress),
        Untested.LIGHTWEIGHT: connection.concrete.lightweight,
        Untested.THIN: h_0 < 45,
        Untested.DEEP: h_0 > 300,
        Untested.LIGHT_STEEL: rho < 0.003,
        Untested.DEEP_AND_LIGHT: (rho >= 0.003) & (rho < 0.005) & (h_0 > 200),
        Untested.HEAVY_STEEL: rho > 0.035,
        Untested.WEAK: f_c.value < 10,
        Untested.STRONG: f_c.value > 100,
    }
    return sum(present * flag.value for flag, present in features.items())


def known_to_flatter(surface: Surface, loading: Loading) -> tuple[Phrase, ...]:
    """Where the method errs on the unsafe side, by tests or by what it leaves out."""
    connection = surface.calculation.connection
    features = (
        (surface.line.shadows, _OPENINGS),
        (has_edges(connection) and loading.lacks_moments, _NO_MOMENT),
        (connection.prestress and least(*connection.prestress.stress).value < 0, _TENSION),
    )
    return tuple(phrase for present, phrase in features if present)


_OPENINGS = Phrase("openings")
_NO_MOMENT = Phrase("an edge without its moment")
_TENSION = Phrase("in-plane tension")
