"""Reduces a DXF drawing to plain lines in plan, layer by layer."""

import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import shapely
from ezdxf import path as paths
from ezdxf import recover
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

from slabcheck.inputs.errors import InputError
from slabcheck.inputs.files import read_source
from slabcheck.sheet.phrase import Phrase

_MOST_ENTITIES = 500_000
_DEEPEST_BLOCK = 20
_SAGITTA = 2e-3
"""Of a curve's size: how far its chords may lie from it."""
_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE"}
_FILLED = {"SOLID", "TRACE", "3DFACE"}
_LETTERING = {"TEXT", "MTEXT", "ATTDEF", "ATTRIB", "DIMENSION", "LEADER", "MULTILEADER", "POINT"}


class Drawing(NamedTuple):
    strokes: dict[str, list[shapely.LineString]]
    """By layer, in the drawing's own units."""
    unread: dict[str, Counter[str]]
    """By layer, the kinds of object that have no lines to give, such as another program's."""
    hidden: set[str]
    declared_units: int
    widths: dict[shapely.LineString, float]
    """Of the polylines that have one. It may be a weight of line, or a wall's thickness."""
    levels: dict[str, set[float]]
    line_types: dict[str, set[str]]


def read_drawing(path: Path) -> Drawing:
    document = _document(path)
    hidden = {_name(each.dxf.name) for each in document.layers if each.is_off() or each.is_frozen()}
    line_types = {_name(each.dxf.name): each.dxf.linetype for each in document.layers}
    drawing = Drawing(
        defaultdict(list),
        defaultdict(Counter),
        hidden,
        document.units,
        {},
        defaultdict(set),
        defaultdict(set),
    )

    def refuse(wording: Phrase) -> InputError:
        return InputError.about(path, wording)

    for count, (layer, entity) in enumerate(_exploded(document.modelspace(), "0", 0, refuse)):
        if count > _MOST_ENTITIES:
            raise refuse(
                Phrase(
                    "has over {most_entities} objects. Save the one plan as its own file",
                    most_entities=_MOST_ENTITIES,
                )
            )
        try:
            strokes = [*_strokes(entity)]
        except (TypeError, ValueError, ArithmeticError, DXFError):
            strokes = []
        for line, width, level in strokes:
            drawing.strokes[layer].append(line)
            drawing.levels[layer].add(level)
            if width:
                drawing.widths[line] = width
        if strokes and entity.dxftype() in _CURVES:
            own = entity.dxf.linetype.lower()
            usual = line_types.get(layer, "continuous").lower()
            drawing.line_types[layer].add(usual if own in ("bylayer", "byblock") else own)
        elif not strokes and entity.dxftype() not in _LETTERING | _CURVES:
            drawing.unread[layer][entity.dxftype()] += 1
    return drawing


def _document(path: Path) -> Any:
    data, _ = read_source(path)
    if data.startswith(b"AC10"):
        raise InputError.about(path, "is a DWG drawing. Save it as DXF, and import that")
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        try:
            return readfile(path, encoding="utf-8" if _is_utf8(data) else None)
        except (OSError, DXFError):
            document, audit = recover.readfile(path)
            if audit.has_errors or not data.rstrip().endswith(b"EOF"):
                raise
            return document
    except Exception as error:  # ezdxf raises whatever a damaged file happens to cause
        raise InputError.about(
            path,
            "cannot be read as DXF ({reason}). Save it again from your CAD program",
            reason=str(error),
        ) from None


def _is_utf8(data: bytes) -> bool:
    """Some programs declare a Chinese code page and then write UTF-8."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _name(layer: str) -> str:
    return str(decode_mif_to_unicode(decode_dxf_unicode(layer)))


def _exploded(
    entities: Iterable[Any], outer: str, depth: int, refuse: Callable[[Phrase], InputError]
) -> Iterator[tuple[str, Any]]:
    """What lies on layer 0 in a block takes the layer of the block's reference."""
    if depth > _DEEPEST_BLOCK:
        raise refuse(Phrase("has a block that holds itself. Audit the drawing in your CAD program"))
    for entity in entities:
        own = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
        layer, kind = outer if own == "0" else _name(own), entity.dxftype()
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            continue  # as the other states of a dynamic block are
        if kind == "INSERT" and entity.mcount > 1:
            yield from _exploded(entity.multi_insert(), layer, depth + 1, refuse)
        elif kind == "MLINE" or (kind == "INSERT" and entity.block()):
            yield from _exploded(entity.virtual_entities(), layer, depth + 1, refuse)
        else:
            yield layer, entity


def _strokes(entity: Any) -> Iterator[tuple[shapely.LineString, float, float]]:
    """Each with its width and its level."""
    kind = entity.dxftype()
    if kind in ("HATCH", "MPOLYGON"):
        curves = [*paths.from_hatch(entity)]
    else:
        curves = [paths.make_path(entity)] if kind in _CURVES | _FILLED else []
    for curve in (part for each in curves for part in each.sub_paths() if len(part)):
        size = paths.bbox([curve], fast=True).size.magnitude
        if not 0 < size < 1e12:
            continue
        line = shapely.LineString([(p.x, p.y) for p in curve.flattening(_SAGITTA * size, 8)])
        width, level = _width(entity), float(curve.start.z)
        if len(line.coords) == 2 and 4 * width >= line.length > 0:
            # One wide stroke is how some draw a column.
            yield faces_of(line, width)[0], 0.0, level
        elif line.length:
            yield line, width, level


def faces_of(line: shapely.LineString, width: float) -> list[shapely.LineString]:
    body = line.buffer(width / 2, cap_style="flat", join_style="mitre")
    return [shapely.LineString(ring) for ring in shapely.get_rings(shapely.get_parts(body))]


def _width(entity: Any) -> float:
    if entity.dxftype() == "LWPOLYLINE":
        return float(entity.dxf.const_width or entity.get_points("s")[0][0])
    if entity.dxftype() == "POLYLINE":
        return float(entity.dxf.default_start_width or entity.vertices[0].dxf.start_width)
    return 0.0
