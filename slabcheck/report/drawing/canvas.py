"""A sheet of SVG. It uses no ids and no style sheet, so a drawing works inline or as a file."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Literal, NamedTuple

from slabcheck.inputs.errors import printable
from slabcheck.report.view import Basis, Figure
from slabcheck.sheet.phrase import Phrase

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

PAGE = 680
"""The width of an A4 page within its margins, in pixels."""
HALF, THIRD = 332, 218

INK, GREY, FAINT, WHITE = "#1c2430", "#5d6877", "#c5ccd6", "#fff"
BLUE, RED = "#1d4f91", "#b3261e"
CONCRETE = ("#f0f2f5", "#dfe3e9", "#c9cfd8")
TEXT_SIZE = 10.5

_FONTS = "Segoe UI,Helvetica Neue,Arial,PingFang SC,Microsoft YaHei,Noto Sans CJK SC,sans-serif"


class Pen(NamedTuple):
    colour: str = INK
    width: float = 1.0
    dashes: str = ""

    def __str__(self) -> str:
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        return f' stroke="{self.colour}" stroke-width="{self.width:g}"{dashes}'


THIN, HAIR, HEAVY = Pen(), Pen(GREY, 0.6), Pen(INK, 2.2)


class Box(NamedTuple):
    """From the least x and y to the greatest."""

    x0: float
    y0: float
    x1: float
    y1: float

    @classmethod
    def round(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.y1 - self.y0

    @property
    def centre(self) -> Point:
        return (self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2

    @property
    def corners(self) -> list[Point]:
        return [(self.x0, self.y0), (self.x1, self.y0), (self.x1, self.y1), (self.x0, self.y1)]

    def grown(self, margin: float) -> "Box":
        return Box(self.x0 - margin, self.y0 - margin, self.x1 + margin, self.y1 + margin)

    def overlaps(self, other: "Box") -> bool:
        across = self.x0 < other.x1 and other.x0 < self.x1
        return across and self.y0 < other.y1 and other.y0 < self.y1


class View:
    """Puts the world, with y up, in the middle of a frame on the canvas, at one scale."""

    def __init__(self, world: Box, frame: Box) -> None:
        self.world, self.frame = world, frame
        self.scale = min(frame.width / world.width, frame.height / world.height)

    def __call__(self, point: Point) -> Point:
        (x, y), (across, down) = self.world.centre, self.frame.centre
        return across + (point[0] - x) * self.scale, down - (point[1] - y) * self.scale

    def box(self, world: Box) -> Box:
        return Box.round(map(self, world.corners))


class Canvas:
    """In pixels, with y down. `height` may grow while a drawing is made."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._parts: list[str] = []

    def line(self, points: Iterable[Point], pen: Pen = THIN) -> None:
        self.lines([points], pen)

    def lines(self, lines: Iterable[Iterable[Point]], pen: Pen = THIN) -> None:
        if path := "".join(map(_path, lines)):
            self._parts.append(f'<path d="{path}"{pen}/>')

    def shape(self, points: Iterable[Point], fill: str = "none", pen: Pen | None = None) -> None:
        self.region([points], fill, pen)

    def region(self, rings: Iterable[Iterable[Point]], fill: str, pen: Pen | None = None) -> None:
        """A ring inside another is a hole."""
        if path := "".join(f"{_path(ring)}Z" for ring in rings):
            self._parts.append(f'<path d="{path}" fill="{fill}"{pen or ""}/>')

    def circle(self, at: Point, radius: float, fill: str = INK, pen: Pen | None = None) -> None:
        place = f'cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:.1f}"'
        self._parts.append(f'<circle {place} fill="{fill}"{pen or ""}/>')

    def hatch(self, box: Box, pen: Pen = HAIR, pitch: float = 5) -> None:
        starts = (box.x0 - box.height + pitch * n for n in range(int(sum(box[2:]) / pitch) + 1))
        with self.clipped(box):
            strokes = ([(x, box.y1), (x + box.height, box.y0)] for x in starts if x < box.x1)
            self.lines(strokes, pen)

    def text(
        self,
        at: Point,
        text: str,
        anchor: Anchor = "start",
        *,
        size: float = TEXT_SIZE,
        colour: str = INK,
        bold: bool = False,
        upright: bool = False,
        symbols: bool = False,
    ) -> None:
        """`at` is level with the middle of the letters. With `symbols`, λ_cr gets its subscript."""
        x, y = at
        content = escape(printable(text))
        if symbols:
            subscript = r'<tspan dy="2.5" font-size="75%">\1</tspan><tspan dy="-2.5">\2</tspan>'
            content = re.sub(r"_([A-Za-z0-9]+)([^_]*)", subscript, content)
        style = f'font-size="{size:g}" fill="{colour}" text-anchor="{anchor}"'
        style += (
            ' font-weight="bold"' * bold + f' transform="rotate(-90 {x:.1f} {y:.1f})"' * upright
        )
        self._parts.append(f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" {style}>{content}</text>')

    def label(self, at: Point, text: str, *, size: float = 9.5, colour: str = INK) -> None:
        """Text on a white ground, for where it lies over lines."""
        self.shape(text_box(at, text, size).corners, WHITE)
        self.text(at, text, "middle", size=size, colour=colour)

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        x, y, width, height = (f"{n:.1f}" for n in (box.x0, box.y0, box.width, box.height))
        place = f'x="{x}" y="{y}" width="{width}" height="{height}"'
        self._parts.append(f'<svg {place} viewBox="{x} {y} {width} {height}">')
        yield
        self._parts.append("</svg>")

    def figure(self, title: Phrase, basis: Basis, *legend: Phrase) -> Figure:
        return Figure(title, basis, self._svg(), self.width / PAGE, legend)

    def _svg(self) -> str:
        width, height = f"{self.width:.0f}", f"{self.height:.0f}"
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="{_FONTS}" fill="none" '
            f'fill-rule="evenodd" stroke-linejoin="round">'
            f'<rect width="{width}" height="{height}" fill="{WHITE}"/>{"".join(self._parts)}</svg>'
        )


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    """A slight overestimate, as the font is the reader's."""
    return size * sum(1.0 if unicodedata.east_asian_width(c) in "WF" else 0.54 for c in text)


def text_box(centre: Point, text: str, size: float = TEXT_SIZE) -> Box:
    (x, y), half = centre, text_width(text, size) / 2 + 1.5
    return Box(x - half, y - 0.6 * size, x + half, y + 0.6 * size)


def wrapped(text: str, width: float, size: float = TEXT_SIZE) -> list[str]:
    """Lines break at spaces, and after any Chinese character that no punctuation follows."""
    lines = [""]
    for word in re.findall(r"(?:[\u4e00-\u9fff]|[^ \u4e00-\u9fff]+)[，。；：、）]* *", text):
        if lines[-1] and text_width(lines[-1] + word.rstrip(" "), size) > width:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]


def spread(places: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Move ascending places apart, so that labels set there do not touch."""
    moved: list[float] = []
    for place in places:
        moved.append(max(place, moved[-1] + gap) if moved else place)
    drift = (sum(moved) - sum(places)) / max(len(places), 1)
    last = len(moved) - 1
    return [
        min(max(place - drift, low + n * gap), high - (last - n) * gap)
        for n, place in enumerate(moved)
    ]


def _path(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
