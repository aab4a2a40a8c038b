"""Draws the manual's sketches. The plans are the program's own."""

import math
import tempfile
from pathlib import Path

import tomli_w

from slabcheck.inputs.punch.project import read_project
from slabcheck.punching.review import review_connections
from slabcheck.report.drawing import marks
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    GREY,
    HAIR,
    INK,
    RED,
    THIN,
    THIRD,
    Box,
    Canvas,
    Pen,
    Point,
)
from slabcheck.report.drawing.layout import controls
from slabcheck.report.drawing.plan import extent, small_plan
from slabcheck.report.locale import Locale
from slabcheck.report.view import Basis
from slabcheck.sheet.phrase import Phrase

HERE = Path(__file__).parent
CELL, PLAN_HEIGHT, TEXT = THIRD + 16, 150, 12
COLUMN = "#8792a2"
STEEL, CRACK, CUT = Pen(INK, 2), Pen(RED, 1.4, "5 2"), Pen(BLUE, 1.6)
SLAB = {"h": 300, "d": 260, "concrete": "C30", "steel": "HRB400", "column": 500, "V": 300}


def svg(canvas: Canvas) -> str:
    """A canvas has a white ground, so it reads on a dark page too."""
    return canvas.figure(Phrase(""), Basis.STANDARD).svg


def save(name: str, canvas: Canvas, *insets: str) -> None:
    drawing = svg(canvas).removesuffix("</svg>") + "".join(insets)
    (HERE / f"{name}.svg").write_text(f"{drawing}</svg>\n", encoding="utf-8")


def say(canvas: Canvas, x: float, y: float, text: str, colour: str = INK) -> None:
    canvas.text((x, y), text, "middle", size=TEXT, colour=colour, symbols="=" not in text)


def caption(canvas: Canvas, x: float, y: float, title: str, keys: str = "") -> None:
    canvas.text((x, y), title, "middle", size=TEXT + 1, bold=True)
    canvas.text((x, y + 17), keys, "middle", size=TEXT - 1, colour=GREY)


def arrow(canvas: Canvas, points: list[Point], colour: str = INK, heads: int = 1) -> None:
    (x, y), (x_before, y_before) = points[-1], points[-2]
    length = math.hypot(x - x_before, y - y_before)
    c, s = (x - x_before) / length, (y - y_before) / length
    canvas.line(points, Pen(colour, 1.3))
    for back in range(-2, 8 * heads - 2, 8):
        head = ((back, 0), (back + 9, 3.5), (back + 9, -3.5))
        canvas.shape([(x - a * c - b * s, y - a * s + b * c) for a, b in head], colour)


def turn(canvas: Canvas, at: Point, radius: float, start: int, end: int) -> None:
    """A curved arrow, between angles anticlockwise from the right."""
    angles = (math.radians(start + (end - start) * n / 16) for n in range(17))
    arrow(
        canvas, [(at[0] + radius * math.cos(a), at[1] - radius * math.sin(a)) for a in angles], RED
    )


def block(canvas: Canvas, box: Box, fill: str = CONCRETE[1]) -> None:
    canvas.shape(box.corners, fill, THIN)


def dimension(canvas: Canvas, start: Point, end: Point, text: str, at: Point) -> None:
    marks.dimension(canvas, start, end, "")
    say(canvas, *at, text)


def plan(keys: dict, left: float, top: float) -> str:
    connection = {key: value for key, value in (SLAB | keys).items() if value is not None}
    # GB 50010's outer perimeter does not follow the last row, so it would mislead in a sketch.
    code = "aci318" if "shear_reinforcement" in keys else "gb50010"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sketch.toml")
        path.write_text(tomli_w.dumps({"connection": [{"id": "A", **connection}]}), "utf-8")
        project = read_project(path, [code])
    (result,) = review_connections(project.connections, project.settings)
    lines = controls(result, code, project.settings)
    lines = [line._replace(peak=None) for line in lines]
    world = extent(result.connection, lines)
    world = world.grown(0.15 * world.height)
    canvas = small_plan(result.connection, lines, world, Locale(project.settings.units))
    canvas.height = min(PLAN_HEIGHT, THIRD * world.height / world.width)  # Without its key.
    top += (PLAN_HEIGHT - canvas.height) / 2
    return f'<g transform="translate({left:g} {top:.0f})">{svg(canvas)}</g>'


def plans(name: str, *cells: tuple[str, str, dict]) -> None:
    across = min(len(cells), 3)
    card, insets = Canvas(across * CELL, math.ceil(len(cells) / across) * 212), []
    for n, (title, shown, keys) in enumerate(cells):
        left, top = n % across * CELL + 8, n // across * 212 + 12
        insets.append(plan(keys, left, top))
        caption(card, left + THIRD / 2, top + PLAN_HEIGHT + 16, title, shown)
    save(name, card, *insets)


def axes() -> None:
    canvas = Canvas(3 * CELL, 262)
    x, y = 112, 112
    canvas.shape(Box(x - 66, y - 66, x + 66, y + 66).corners, CONCRETE[0])
    canvas.shape(Box(x - 14, y - 14, x + 14, y + 14).corners, COLUMN, HAIR)
    arrow(canvas, [(x, y), (x + 80, y)])
    arrow(canvas, [(x, y), (x, y - 80)])
    arrow(canvas, [(x + 18, y), (x + 54, y)], RED, heads=2)
    arrow(canvas, [(x, y - 18), (x, y - 54)], RED, heads=2)
    for dx, dy, text in (
        (92, -14, "x, east"),
        (0, -94, "y, north"),
        (-84, 0, "west"),
        (0, 78, "south"),
    ):
        say(canvas, x + dx, y + dy, text)
    say(canvas, x + 42, y + 14, "Mx", RED)
    say(canvas, x - 17, y - 42, "My", RED)
    caption(canvas, x, 226, "Plan", "The moments are right-handed.")
    views = (1, "My", "west", "east", "north"), (2, "Mx", "north", "south", "east")
    for cell, moment, left, right, facing in views:
        x = (cell + 0.5) * CELL
        block(canvas, Box(x - 14, 124, x + 14, 196), COLUMN)
        block(canvas, Box(x - 96, 100, x + 96, 124))
        arrow(canvas, [(x, 58), (x, 96)], RED)
        turn(canvas, (x, 84), 44, 150, 30)
        say(canvas, x + 12, 74, "V", RED)
        say(canvas, x, 26, moment, RED)
        say(canvas, x - 76, 88, left)
        say(canvas, x + 76, 88, right)
        for side, length, words in (-1, 12, "less"), (1, 40, "more"):
            arrow(canvas, [(x + 32 * side, 128), (x + 32 * side, 128 + length)], BLUE)
            say(canvas, x + 64 * side, 140, words, BLUE)
            say(canvas, x + 64 * side, 154, "stress", BLUE)
        caption(canvas, x, 226, f"Positive {moment}", f"Section, looking {facing}")
    save("axes", canvas)


def heads() -> None:
    canvas, x = Canvas(3 * CELL, 226), 236
    block(canvas, Box(x - 22, 130, x + 22, 172), COLUMN)
    canvas.shape([(x - 62, 92), (x + 62, 92), (x + 22, 130), (x - 22, 130)], CONCRETE[2], THIN)
    block(canvas, Box(x - 120, 70, x + 120, 92))
    block(canvas, Box(x - 186, 34, x + 186, 70), CONCRETE[0])
    canvas.line([(x - 170, 41), (x + 170, 41)], STEEL)
    say(canvas, x, 22, "top")
    dimension(canvas, (x - 198, 34), (x - 198, 70), "h", (x - 210, 52))
    dimension(canvas, (x + 198, 41), (x + 198, 70), "d", (x + 210, 55))
    dimension(canvas, (x - 120, 81), (x + 120, 81), "", (x, 0))
    canvas.label((x, 81), "size", size=TEXT)
    dimension(canvas, (x - 62, 103), (x + 62, 103), "", (x, 0))
    canvas.lines(([(x + side, 92), (x + side, 107)] for side in (-62, 62)), HAIR)
    canvas.label((x, 103), "size", size=TEXT)
    dimension(canvas, (x + 132, 70), (x + 132, 92), "depth", (x + 156, 82))
    dimension(canvas, (x + 76, 92), (x + 76, 130), "depth", (x + 100, 112))
    say(canvas, x - 158, 82, "drop panel")
    say(canvas, x - 72, 122, "capital")
    caption(canvas, x, 194, "Section")
    caption(canvas, 2.5 * CELL, 194, "Plan", "A perimeter round each support")
    keys = {"capital": {"size": 1700, "depth": 450}, "drop_panel": {"size": 3000, "depth": 200}}
    save("heads", canvas, plan(keys, 2 * CELL + 8, 22))


def from_above() -> None:
    canvas = Canvas(3 * CELL, 206)
    cells = (
        ("Load from above", "from_above = true", 106, 26),
        ("Pad footing", "footing = { size = … }", 82, 40),
        ("Raft", "raft = { pressure = … }", 106, 40),
    )
    for cell, (title, keys, half, depth) in enumerate(cells):
        x, soffit = (cell + 0.5) * CELL, 84 + depth
        block(canvas, Box(x - 16, 48, x + 16, 84), COLUMN)
        canvas.shape(Box(x - half, 84, x + half, soffit).corners, CONCRETE[1])
        canvas.lines([(x - half, y), (x + half, y)] for y in (84, soffit))
        if "footing" in keys:
            canvas.lines([(x + side, 84), (x + side, soffit)] for side in (-half, half))
        canvas.line([(x - half + 5, soffit - 5), (x + half - 5, soffit - 5)], STEEL)
        cone = ([(x + 16 * s, 84), (x + (11 + depth) * s, soffit - 5)] for s in (-1, 1))
        canvas.lines(cone, CRACK)
        say(canvas, x, soffit - 14, "bottom")
        arrow(canvas, [(x, 14), (x, 44)], RED)
        say(canvas, x + 12, 26, "V", RED)
        for n in range(-4, 5) if cell else ():
            across = x + n * (half - 4) / 4
            arrow(canvas, [(across, soffit + 26), (across, soffit + 4)], BLUE)
        caption(canvas, x, 172, title, keys)
    save("from-above", canvas)


def span_ratio() -> None:
    canvas = Canvas(3 * CELL, 262)
    face, cut, zero, axis = 120, 146, 400, 150
    block(canvas, Box(60, 100, face, 134), COLUMN)
    canvas.shape(Box(30, 40, 470, 100).corners, CONCRETE[1])
    canvas.lines([(30, y), (470, y)] for y in (40, 100))
    canvas.line([(30, 48), (420, 48)], STEEL)
    canvas.line([(face, 100), (face + 52, 48)], CRACK)
    canvas.line([(cut, 30), (cut, 226)], CUT)
    say(canvas, cut, 20, "perimeter, at h_0/2", BLUE)
    arrow(canvas, [(cut + 38, 56), (cut + 38, 94)], RED)
    say(canvas, cut + 51, 76, "V_i", RED)
    turn(canvas, (cut + 58, 74), 22, 60, -60)
    say(canvas, cut + 96, 76, "M_i", RED)
    dimension(canvas, (440, 48), (440, 100), "h_0", (454, 74))
    dimension(canvas, (face, 122), (zero, 122), "a", (270, 113))
    canvas.line([(zero, 104), (zero, axis + 76)], Pen(GREY, 0.8, "3 3"))

    def moment(x: float) -> Point:
        return x, axis + 76 - 76 * math.log((zero - 70) / (x - 70)) / math.log((zero - 70) / 50)

    curve = [moment(x) for x in range(face, 471, 5)]
    canvas.shape([(face, axis + 76), *curve, (470, axis + 76)], CONCRETE[0], HAIR)
    canvas.line(curve, Pen(RED, 1.6))
    canvas.line([(cut, axis), (cut, axis + 76)], CUT)
    say(canvas, 262, 170, "hogging moment", RED)
    say(canvas, zero, 246, "zero moment")
    texts = (
        ("Punching span ratio", "λ = ΣM_i\u00a0/ Σ(V_i\u00a0h_0)", "about 2 in a floor"),
        ("Shear span ratio", "a / h_0", "about 6 in a floor"),
    )
    for y, (title, formula, remark) in zip((48, 158), texts, strict=True):
        caption(canvas, 592, y, title)
        canvas.text((592, y + 24), formula, "middle", size=15, symbols=True)
        say(canvas, 592, y + 48, remark, GREY)
    save("span-ratio", canvas)


def rails(layout: str) -> dict:
    sizes = {"diameter": 12, "per_row": 12, "rows": 5, "first": 120, "spacing": 150}
    return {"V": 1100, "shear_reinforcement": {"type": "studs", "layout": layout, **sizes}}


if __name__ == "__main__":
    axes()
    heads()
    from_above()
    span_ratio()
    plans(
        "positions",
        ("Inner column", 'position = "interior"', {}),
        ("Edge column", 'position = "edge"', {"position": "edge"}),
        ("Corner column", 'position = "corner"', {"position": "corner"}),
        ("Overhang", "free_edges = { west = 200 }", {"free_edges": {"west": 200}}),
        (
            "Opening",
            "openings = [{ x = …, y = … }]",
            {"openings": [{"x": [600, 900], "y": [-150, 250]}]},
        ),
    )
    ell = [[0, 0], [900, 0], [900, 250], [250, 250], [250, 700], [0, 700]]
    plans(
        "columns",
        ("Turned column", "angle = 30", {"column": [900, 350], "angle": 30}),
        ("L-shaped column", "column_outline = […]", {"column": None, "column_outline": ell}),
    )
    skew = [[-2600, 4000], [1800, -4000], [6000, -4000], [6000, 4000]]
    notch = [[-250, -250], [-250, -6e3], [6e3, -6e3], [6e3, 6e3], [-6e3, 6e3], [-6e3, -250]]
    plans(
        "edges",
        ("Skew edge", "slab_outline = […]", {"slab_outline": skew}),
        ("Re-entrant corner", "slab_outline = […]", {"slab_outline": notch}),
    )
    plans(
        "walls",
        *(
            (
                f"Wall {part}",
                f'part = "{part}"',
                {"column": None, "wall": {"part": part, "thickness": 250}},
            )
            for part in ("end", "corner")
        ),
    )
    plans(
        "shear-steel",
        *(
            (f"{layout.title()} layout", f'layout = "{layout}"', rails(layout))
            for layout in ("cross", "radial")
        ),
    )
