"""EN 1992-1-1:2023: the recommended values."""

from dataclasses import dataclass

from slabcheck.model.national import NationalValues, parameter


@dataclass(frozen=True)
class Values(NationalValues):
    dead_factor: float | None = parameter("γ_G", "Partial factor", "EN 1990", 1.35, (1, 2))
    live_factor: float | None = parameter("γ_Q", "Partial factor", "EN 1990", 1.5, (1, 2))
    gamma_c: float | None = parameter("γ_C", "Partial factor", "Table 4.3", 1.5, (1, 2))
    gamma_v: float | None = parameter("γ_V", "Partial factor", "Table 4.3", 1.4, (1, 2))
    gamma_s: float | None = parameter("γ_S", "Partial factor", "Table 4.3", 1.15, (1, 1.5))
    k_tc: float | None = parameter("k_tc", "Long-term factor", "5.1.6(1)", 0.85, (0.8, 1))
    eta_sys_studs: float | None = parameter("η_0", "Constant term of η_sys", "(8.110)", 0.7, (0, 1))
    eta_sys_links: float | None = parameter("η_0", "Constant term of η_sys", "(8.111)", 0.5, (0, 1))
    beta_interior: float | None = parameter("β_e", "Eccentricity factor", "Table 8.3", 1.15, (1, 2))
    beta_edge: float | None = parameter("β_e", "Eccentricity factor", "Table 8.3", 1.4, (1, 2))
    beta_corner: float | None = parameter("β_e", "Eccentricity factor", "Table 8.3", 1.5, (1, 2))
    beta_wall_end: float | None = parameter("β_e", "Eccentricity factor", "Table 8.3", 1.4, (1, 2))
    beta_wall_corner: float | None = parameter(
        "β_e", "Eccentricity factor", "Table 8.3", 1.2, (1, 2)
    )
