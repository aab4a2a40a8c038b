"""The factors of GB 50010, with the load factors of GB 55001."""

from dataclasses import dataclass

from slabcheck.model.national import NationalValues, parameter


@dataclass(frozen=True)
class Values(NationalValues):
    """The materials' partial factors are not here: chapter 4 tabulates design strengths."""

    dead_factor: float | None = parameter("γ_G", "Dead load factor", "GB 55001 3.1.13", 1.3, (1, 2))
    live_factor: float | None = parameter("γ_Q", "Live load factor", "GB 55001 3.1.13", 1.5, (1, 2))
    importance: float | None = parameter("γ_0", "Importance factor", "3.3.2", 1.0, (0.9, 1.5))
    gamma_re: float | None = parameter(
        "γ_RE", "Seismic adjustment factor", "Table 11.1.6", 0.85, (0.75, 1)
    )
