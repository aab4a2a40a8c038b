"""EN 1992-1-1:2004: the recommended values, and those of the UK and German annexes."""

from dataclasses import dataclass
from typing import Literal

from slabcheck.model.national import NationalValues, parameter
from slabcheck.sheet.units import Dimension


@dataclass(frozen=True)
class Values(NationalValues):
    annex: Literal["recommended", "uk", "de"] = "recommended"
    dead_factor: float | None = parameter("γ_G", "Partial factor", "EN 1990", 1.35, (1, 2))
    live_factor: float | None = parameter("γ_Q", "Partial factor", "EN 1990", 1.5, (1, 2))
    gamma_c: float | None = parameter("γ_c", "Partial factor", "Table 2.1N", 1.5, (1, 2))
    gamma_s: float | None = parameter("γ_s", "Partial factor", "Table 2.1N", 1.15, (1, 1.5))
    alpha_cc: float | None = parameter(
        "α_cc", "Long-term factor", "3.1.6(1)", 1.0, (0.8, 1), uk=0.85, de=0.85
    )
    """In bending."""
    alpha_cc_shear: float | None = parameter(
        "α_cc,v", "Long-term factor", "3.1.6(1)", 1.0, (0.8, 1), de=0.85
    )
    alpha_lcc: float | None = parameter(
        "α_lcc", "Long-term factor", "11.3.5(1)", 0.85, (0.7, 1), de=0.75
    )
    greatest_strength: float | None = parameter(
        "f_ck,max",
        "Greatest strength that counts",
        "3.1.2(2)",
        90.0,
        (40, 100),
        Dimension.STRESS,
        uk=50.0,
        de=100.0,
    )
    """In shear."""
    c_rd_c: float | None = parameter(
        "C", "Coefficient of shear strength", "6.4.4(1)", 0.18, (0.1, 0.3)
    )
    """C_Rd,c times γ_c, as are the next two."""
    c_rd_c_one_way: float | None = parameter(
        "C_v", "Coefficient of shear strength", "6.2.2(1)", 0.18, (0.1, 0.3), de=0.15
    )
    c_lrd_c: float | None = parameter(
        "C_l", "Coefficient of shear strength", "11.6.1(1)", 0.15, (0.1, 0.3)
    )
    v_min_factor: float | None = parameter(
        "C_min", "Coefficient of the least shear strength", "(6.3N)", 0.035, (0, 0.06)
    )
    v_l_min_factor: float | None = parameter(
        "C_l,min", "Coefficient of the least shear strength", "11.6.1(1)", 0.028, (0, 0.06)
    )
    k_1: float | None = parameter("k_1", "Prestress factor", "6.4.4(1)", 0.1, (0, 0.2))
    k_2: float | None = parameter("k_2", "Prestress factor", "11.6.4.1", 0.08, (0, 0.2))
    nu_factor: float | None = parameter(
        "ν_0", "Strength reduction for cracking", "(6.6N)", 0.6, (0.3, 0.8)
    )
    face_factor: float | None = parameter(
        "k_0", "Coefficient of crushing strength", "6.4.5(3)", 0.4, (0.2, 0.6), uk=0.5
    )
    k_max: float | None = parameter(
        "k_max", "Most that shear steel may multiply by", "6.4.5(1)", 1.5, (1, 2.5), uk=2.0, de=1.4
    )
    k_out: float | None = parameter(
        "k_out", "Depths from the last row to the outer perimeter", "6.4.5(4)", 1.5, (0.5, 2)
    )
    beta_interior: float | None = parameter(
        "β", "Eccentricity factor", "6.4.3(6)", 1.15, (1, 2), de=1.1
    )
    beta_edge: float | None = parameter("β", "Eccentricity factor", "6.4.3(6)", 1.4, (1, 2))
    beta_corner: float | None = parameter("β", "Eccentricity factor", "6.4.3(6)", 1.5, (1, 2))
    beta_wall_end: float | None = parameter(
        "β", "Eccentricity factor", "EN 1992-1-1:2023 Table 8.3", 1.4, (1, 2), de=1.35
    )
    beta_wall_corner: float | None = parameter(
        "β", "Eccentricity factor", "EN 1992-1-1:2023 Table 8.3", 1.2, (1, 2)
    )
    lever_arm_limit: float | None = parameter(
        "z/d", "Greatest lever arm over the depth", "6.1", 1.0, (0.8, 1), uk=0.95
    )
    """In the UK it is practice, and no clause of the annex."""
    crack_width_mild: float | None = parameter(
        "w_max", "Limit on crack width", "Table 7.1N", 0.4, (0.05, 0.4), Dimension.LENGTH, uk=0.3
    )
    """In exposure classes X0 and XC1."""
    least_steel_factor: float | None = parameter(
        "k_min", "Coefficient of the least steel", "(9.1N)", 0.26, (0, 0.5)
    )
