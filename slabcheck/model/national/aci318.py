"""The load factors and strength reduction factors of ACI 318."""

from dataclasses import dataclass

from slabcheck.model.loads import Combination
from slabcheck.model.national import NationalValues, parameter


@dataclass(frozen=True)
class Values(NationalValues):
    dead_factor: float | None = parameter("γ_D", "Dead load factor", "5.3.1", 1.2, (1, 2))
    live_factor: float | None = parameter("γ_L", "Live load factor", "5.3.1", 1.6, (1, 2))
    dead_alone_factor: float | None = parameter("γ_D", "Dead load factor", "5.3.1", 1.4, (1, 2))
    phi_shear: float | None = parameter("φ", "Strength reduction factor", "21.2.1", 0.75, (0.5, 1))
    phi_flexure: float | None = parameter(
        "φ_f", "Strength reduction factor", "21.2.2", 0.9, (0.5, 1)
    )
    """Of a tension-controlled section."""

    @property
    def combinations(self) -> tuple[Combination, ...]:
        with_live = Combination(self.value("dead_factor"), self.value("live_factor"))
        return with_live, Combination(self.value("dead_alone_factor"), 0.0)
