"""The names that results go by."""

import re

from slabcheck.model.connection import Layout, ShearSteel, SupportName, WallPart
from slabcheck.model.punching_results import CheckResult, ModeName, SpanRatioSource
from slabcheck.sheet.phrase import Detail, Phrase

MODES = {
    ModeName.PUNCHING: Phrase("punching"),
    ModeName.BENDING_PUNCHING: Phrase("bending-punching"),
    ModeName.DIRECT_PUNCHING: Phrase("direct-punching"),
}
SOURCES = {
    SpanRatioSource.SIDES: Phrase("side forces"),
    SpanRatioSource.SHEAR_SPAN: Phrase("shear span"),
    SpanRatioSource.SPANS: Phrase("spans"),
}
SUPPORTS = {
    SupportName.COLUMN: Phrase("column"),
    SupportName.CAPITAL: Phrase("capital"),
    SupportName.DROP_PANEL: Phrase("drop panel"),
}
WALL_PARTS = {WallPart.END: Phrase("end"), WallPart.CORNER: Phrase("corner")}
SHEAR_STEEL = {
    ShearSteel.STUDS: Phrase("studs"),
    ShearSteel.STIRRUPS: Phrase("stirrups"),
    ShearSteel.BENT_BARS: Phrase("bent bars"),
}
LAYOUTS = {Layout.RADIAL: Phrase("radial"), Layout.CROSS: Phrase("in a cross")}
_CHECKS = {
    "basic": Phrase("basic"),
    "face": Phrase("face"),
    "max": Phrase("max"),
    "outer": Phrase("outer"),
    "one_way_x": Phrase("one-way, x"),
    "one_way_y": Phrase("one-way, y"),
}


def check_title(check: CheckResult) -> Detail:
    kind = check.name.removesuffix(f"_{check.support}")
    if zone := re.fullmatch(r"zone_(\d+)", kind):
        title: Detail = Phrase("zone {number}", number=zone[1])
    else:
        title = _CHECKS.get(kind, kind)
    if check.support is SupportName.COLUMN:
        return title
    return Phrase("{check} ({support})", check=title, support=SUPPORTS[check.support])


def load_title(name: str) -> Detail:
    """A name that the program gave to a load is wording. Any other is the user's own."""
    if name == "design":
        return Phrase("design")
    if numbered := re.fullmatch(r"load (\d+(?::.*)?)", name):
        return Phrase("load {number}", number=numbered[1])
    return name
