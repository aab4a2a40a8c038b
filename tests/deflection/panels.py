"""Slabs for the tests, in N and mm."""

from slabcheck.geometry.shapes import Side
from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.model.slab import BarLayer, Edge, EdgeKind, Layer, Loading, Section, Slab

C30 = Concrete("C30", cube=30)
HRB400 = Steel("HRB400", 400)
KPA = 1e-3
_KINDS = {"s": EdgeKind.SIMPLE, "c": EdgeKind.FIXED, "f": EdgeKind.FREE}


def mat(diameter, spacing, centre):
    bars = BarLayer(Bars.spaced(diameter, spacing), centre)
    return bars, bars


def solid(h, concrete=C30, **fields):
    return Section((Layer(h, concrete),), HRB400, **fields)


def modulus(E):
    return Concrete(f"E {E}", modulus=E)


def service(dead, live=0.0, share=0.4, **fields):
    """Loads in kPa, with no self-weight added."""
    return Loading(dead * KPA, live * KPA, quasi_permanent=share, **fields)


def panel(spans, edges, section, loading, **fields):
    """Edges run west, east, south, north: s(imple), c(lamped), f(ree), or a beam's GJ."""
    kinds = [Edge(_KINDS[e]) if isinstance(e, str) else Edge(EdgeKind.BEAM, e) for e in edges]
    return Slab("S", spans, section, dict(zip(Side, kinds, strict=True)), loading, **fields)
