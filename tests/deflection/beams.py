"""A one-way strip, and each code's beam calculation of it, worked here per metre of width."""

import math
from dataclasses import replace

from slabcheck.deflection import panel as panels
from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.model.materials import Concrete
from slabcheck.model.slab import Layer, Section
from slabcheck.sheet.sheet import Step
from tests.deflection.panels import C30, HRB400, KPA, mat, panel, service, solid

L, H, DEPTH, ES = 4200.0, 150.0, 125.0, 200_000.0
AS = math.pi * 12**2 / 4 * 1000 / 150
BARS = mat(12, 150, 25)
EUROPEAN = Concrete("C30/37", cube=37, cylinder=30)


def strip(concrete=C30, dead=6.0, live=3.0, edges="ssff", top=(None, None), span=L, **fields):
    section = solid(H, concrete, bottom=BARS, top=top)
    return panel((span, 1000), edges, section, service(dead, live), **fields)


def composite(lower=70.0, **fields):
    section = Section((Layer(lower, C30), Layer(H - lower, C30)), HRB400, BARS)
    return panel((L, 1000), "ssff", section, service(1.5, 2, self_weight=3.75 * KPA), **fields)


def check(slab, code, inch_pound=False, **options):
    model = replace(panels.service_model(slab, {}), inch_pound=inch_pound)
    bays = [panels.bay_of(slab)]
    return check_bays(model, bays, CODES[code], CODES[code].options(**options), recording=True)[0]


def rule(result, name):
    found = result.rule(name)
    return found.actual.value, found.limit.value


def step(result, symbol):
    return next(e.value for e in result.entries if isinstance(e, Step) and e.symbol == symbol)


def simple_sag(M, EI):
    return 5 * M * L**2 / (48 * EI)


def gb_short_term(M, area=AS, h=H, h_0=DEPTH, floor=0.01):
    stress = M / (0.87 * h_0 * area)
    psi = min(max(1.1 - 0.65 * 2.01 / (max(area / (500 * h), floor) * stress), 0.2), 1)
    return (
        ES * area * h_0**2 / (1.15 * psi + 0.2 + 6 * ES / 30_000 * area / (1000 * h_0)),
        psi,
        stress,
    )


def cracked_section(alpha):
    k = alpha * AS / 1000
    x = math.sqrt(k**2 + 2 * k * DEPTH) - k
    return x, 1000 * x**3 / 3 + alpha * AS * (DEPTH - x) ** 2


def aci_rigidity(M, E=4700 * 30**0.5, f_r=0.62 * 30**0.5):
    I_g, I_cr = 1000 * H**3 / 12, cracked_section(ES / E)[1]
    ratio = 2 / 3 * f_r * I_g / (H / 2) / M
    return E * (I_g if ratio >= 1 else I_cr / (1 - ratio**2 * (1 - I_cr / I_g)))


def ec2_sag(M, phi, strain, beta=0.5, zeta=None):
    E = 22_000 * 3.8**0.3 / (1 + phi)
    alpha = ES / E
    x_1 = (1000 * H**2 / 2 + (alpha - 1) * AS * DEPTH) / (1000 * H + (alpha - 1) * AS)
    I_1 = 1000 * H**3 / 12 + 1000 * H * (H / 2 - x_1) ** 2 + (alpha - 1) * AS * (DEPTH - x_1) ** 2
    M_cr = 0.3 * 30 ** (2 / 3) * I_1 / (H - x_1)
    if zeta is None:
        zeta = 1 - beta * (M_cr / M) ** 2 if M_cr < M else 0
    states = ((1 - zeta, (x_1, I_1)), (zeta, cracked_section(alpha)))
    return sum(
        share
        * (simple_sag(M, E * inertia) + strain * alpha * AS * (DEPTH - x) / inertia * L**2 / 8)
        for share, (x, inertia) in states
    )
