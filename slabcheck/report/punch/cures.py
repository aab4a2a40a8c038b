"""The cures for a failing connection: in words, as TOML to paste in, and in the document."""

from collections.abc import Iterator

from slabcheck.geometry.shapes import Point
from slabcheck.inputs.punch.writing import Keys, Writer, as_lines
from slabcheck.model.connection import Connection
from slabcheck.model.punching_results import ConnectionResult, Cure, CureKind, ModeName
from slabcheck.report.describing import length
from slabcheck.report.locale import Locale, utilisation
from slabcheck.report.punch.describing import (
    describe_footprint,
    describe_head,
    describe_shear_steel,
    describe_top,
)
from slabcheck.report.view import Document, Offer
from slabcheck.sheet.phrase import Detail, Phrase, spaced
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

_NAMES = {
    CureKind.STUDS: Phrase("Studs"),
    CureKind.STIRRUPS: Phrase("Stirrups"),
    CureKind.DROP_PANEL: Phrase("Drop panel"),
    CureKind.THICKNESS: Phrase("Slab thickness"),
    CureKind.COLUMN: Phrase("Column size"),
    CureKind.CONCRETE: Phrase("Concrete"),
    CureKind.TOP_STEEL: Phrase("Top steel"),
}

# Besides what changes, each pins what the file might otherwise work out afresh.
_KEYS = {
    CureKind.STUDS: ("shear_reinforcement",),
    CureKind.STIRRUPS: ("shear_reinforcement",),
    CureKind.DROP_PANEL: ("drop_panel", "shear_reinforcement", "sides"),
    CureKind.THICKNESS: ("h", "d", "top", "steel", "prestress"),
    CureKind.COLUMN: ("column", "column_diameter", "column_outline"),
    CureKind.CONCRETE: ("concrete",),
    CureKind.TOP_STEEL: ("top", "d", "steel"),
}


def offer(cure: Cure, original: ConnectionResult, units: UnitSystem) -> Offer:
    name, result = _name(cure.kind, original.connection), cure.result
    if result is None:
        return Offer(
            Phrase("{kind}: cannot work, as {reason}.", kind=name, reason=cure.reason or "")
        )
    text = Phrase(
        "{kind}: {change}. Utilisation {utilisation}. {mode}",
        kind=Phrase("Shear reinforcement") if cure.steel_mass else name,
        change=_with_top_steel(_change(cure, result.connection), cure, original.connection),
        utilisation=utilisation(_utilisation(result)),
        mode=spaced([*_effects_on_mode(original, result), *_weight_warning(original, result)]),
    )
    return Offer(text, as_lines(_keys(cure.kind, original.connection, result.connection, units)))


def _name(kind: CureKind, connection: Connection) -> Phrase:
    if connection.sags and kind is CureKind.TOP_STEEL:
        return Phrase("Bottom steel")
    if connection.raft and kind is CureKind.DROP_PANEL:
        return Phrase("Pedestal")
    if (connection.footing or connection.raft) and kind is CureKind.THICKNESS:
        return Phrase("Thickness of the foundation")
    return _NAMES[kind]


def cure_document(cure: Cure, original: ConnectionResult, units: UnitSystem) -> Document:
    result = cure.result
    if result is None:
        reason = Locale(units).say(cure.reason or "")
        return {"kind": cure.kind.value, "possible": False, "reason": reason}
    return {
        "kind": cure.kind.value,
        "possible": True,
        "toml": as_lines(_keys(cure.kind, original.connection, result.connection, units)),
        "utilisation": _utilisation(result),
        "steel_mass": units.express_or_none(cure.steel_mass, Dimension.MASS),
        "mode": result.mode.name.value if result.mode else None,
        "ends_bending_punching": _ends_bending_punching(original, result),
        "weight_left_out": _weight_left_out(original.connection, result.connection) is not None,
    }


def _keys(kind: CureKind, old: Connection, new: Connection, units: UnitSystem) -> Keys:
    keys = Writer(units).connection(new)
    names = _KEYS[kind] + (
        _KEYS[CureKind.TOP_STEEL] if new.tension_bars != old.tension_bars else ()
    )
    if new.sags:
        names = tuple("bottom" if key == "top" else key for key in names)
    if new.outline_centroid != old.outline_centroid:
        names += ("capital", "drop_panel")  # They would otherwise follow the centroid.
    if new.outline_centroid:
        keys |= _among_the_files_points(keys, new, units)
    return {key: keys[key] for key in names if key in keys and keys[key] is not None}


def _among_the_files_points(keys: Keys, connection: Connection, units: UnitSystem) -> Keys:
    """The model measures from an outline's centroid, and the file from an origin of its own."""
    origin = connection.outline_centroid or (0.0, 0.0)

    def typed(point: Point) -> list[float]:
        figures = (
            units.express(a + b, Dimension.LENGTH) for a, b in zip(point, origin, strict=True)
        )
        return [round(figure, 6) + 0.0 for figure in figures]

    placed: Keys = {
        "column": None,
        "column_outline": [*map(typed, connection.column.polygon.corners)],
    }
    for key, head in (("capital", connection.capital), ("drop_panel", connection.drop_panel)):
        if head and head.footprint.corners:
            placed[key] = keys[key] | {"outline": [*map(typed, head.footprint.corners)]}
        elif head and not head.footprint.is_plain:
            placed[key] = keys[key] | {"centre": typed(head.footprint.centre)}
    return placed


def _with_top_steel(change: Detail, cure: Cure, old: Connection) -> Detail:
    bars = cure.result.connection.tension_bars if cure.result else None
    if cure.kind is CureKind.TOP_STEEL or bars is None or bars == old.tension_bars:
        return change
    if old.sags:
        return Phrase(
            "{change}, with bottom steel of {bars}", change=change, bars=describe_top(bars)
        )
    return Phrase("{change}, with top steel of {top}", change=change, top=describe_top(bars))


def _utilisation(result: ConnectionResult) -> float:
    return max(code.utilisation or 0.0 for code in result.codes.values())


def _change(cure: Cure, connection: Connection) -> Detail:
    if cure.steel_mass and connection.shear_reinforcement:
        layout = describe_shear_steel(connection.shear_reinforcement)
        mass = Quantity(round(cure.steel_mass, 1), Dimension.MASS)
        strength = Quantity(connection.shear_reinforcement.steel.strength, Dimension.STRESS)
        text = Phrase("{layout}; {mass} of steel that yields at {strength}")
        return text.filled(layout=layout, mass=mass, strength=strength)
    if cure.kind is CureKind.DROP_PANEL and connection.drop_panel:
        return describe_head(connection.drop_panel)
    if cure.kind is CureKind.TOP_STEEL and connection.tension_bars:
        return describe_top(connection.tension_bars)
    if cure.kind is CureKind.THICKNESS:
        return length(connection.h)
    if cure.kind is CureKind.COLUMN:
        return describe_footprint(connection.column)
    return connection.concrete.name


def _ends_bending_punching(original: ConnectionResult, cured: ConnectionResult) -> bool | None:
    """None where there was none to end."""
    if not (original.mode and cured.mode) or original.mode.name is not ModeName.BENDING_PUNCHING:
        return None
    return cured.mode.name is not ModeName.BENDING_PUNCHING


def _effects_on_mode(original: ConnectionResult, cured: ConnectionResult) -> Iterator[Phrase]:
    ends = _ends_bending_punching(original, cured)
    if ends is not None:
        yield Phrase("It ends bending-punching.") if ends else Phrase("Bending-punching remains.")
    elif cured.mode and cured.mode.name is ModeName.BENDING_PUNCHING:
        yield Phrase("The mode is then bending-punching.")
    if cured.alert:
        yield Phrase("The connection stays at risk.")


def _weight_left_out(old: Connection, new: Connection) -> Quantity | None:
    """Loads that were given as forces do not grow with the concrete that a cure adds."""
    if old.footing or old.raft:  # The ground bears it directly.
        return None
    if all(cases.self_weight_area for cases in old.loads):
        return None
    weight = old.concrete.unit_weight
    if new.h > old.h:
        return Quantity(weight * (new.h - old.h), Dimension.AREA_LOAD)
    if new.drop_panel != old.drop_panel:
        return Quantity(weight * (new.head_volume - old.head_volume), Dimension.FORCE)
    return None


def _weight_warning(original: ConnectionResult, cured: ConnectionResult) -> Iterator[Phrase]:
    if weight := _weight_left_out(original.connection, cured.connection):
        yield Phrase("Add its extra weight of {weight} to the loads.", weight=weight)
