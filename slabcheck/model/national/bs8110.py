"""BS 8110-1:1997: its partial factors."""

from dataclasses import dataclass

from slabcheck.model.national import NationalValues, parameter


@dataclass(frozen=True)
class Values(NationalValues):
    dead_factor: float | None = parameter("γ_G", "Partial factor", "Table 2.1", 1.4, (1, 2))
    live_factor: float | None = parameter("γ_Q", "Partial factor", "Table 2.1", 1.6, (1, 2))
    gamma_m: float | None = parameter("γ_m", "Partial factor", "Table 2.2", 1.25, (1, 2))
    """On the shear strength of concrete."""
    gamma_c: float | None = parameter("γ_c", "Partial factor", "Table 2.2", 1.5, (1, 2))
    """On concrete in bending."""
    steel_factor: float | None = parameter("k_s", "Partial factor", "Table 2.2", 0.95, (0.8, 1))
    """1/γ_m of steel, as the standard's formulas round it."""
