"""fib Model Code 2010: its partial factors."""

from dataclasses import dataclass

from slabcheck.model.national import NationalValues, parameter


@dataclass(frozen=True)
class Values(NationalValues):
    dead_factor: float | None = parameter("γ_G", "Partial factor", "4.5.2.2", 1.35, (1, 2))
    live_factor: float | None = parameter("γ_Q", "Partial factor", "4.5.2.2", 1.5, (1, 2))
    gamma_c: float | None = parameter("γ_c", "Partial factor", "4.5.2.2", 1.5, (1, 2))
    gamma_s: float | None = parameter("γ_s", "Partial factor", "4.5.2.2", 1.15, (1, 1.5))
