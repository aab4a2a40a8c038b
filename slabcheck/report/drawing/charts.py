"""Charts of results: utilisation by code, and λ against λ_cr."""

from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.model.punching_results import Mode, ModeName
from slabcheck.model.status import Status
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    FAINT,
    GREY,
    HAIR,
    INK,
    PAGE,
    RED,
    WHITE,
    Box,
    Canvas,
    Pen,
    text_width,
)
from slabcheck.report.drawing.marks import ticks
from slabcheck.report.locale import Locale, number, utilisation
from slabcheck.report.punch.wording import MODES
from slabcheck.report.view import VERDICTS, Basis, Figure
from slabcheck.sheet.phrase import Phrase

_PITCH = 24
_LONGEST_BAR = 2.0


class Bar(NamedTuple):
    label: str
    utilisation: float | None
    status: Status
    decides: bool


def utilisation_chart(bars: Sequence[Bar], width: float, locale: Locale) -> Figure:
    """A failing bar is hatched. Its value stands in a column, clear of the line at 1."""
    bottom = _PITCH * len(bars) + 4
    canvas = Canvas(width, bottom + 18)
    left = max(text_width(bar.label) for bar in bars) + 14
    end = min(max(1.1, *(bar.utilisation or 0 for bar in bars)), _LONGEST_BAR)
    scale = (width - left - 40) / end
    for tick in (n / 2 for n in range(int(2 * end) + 1)):
        x = left + tick * scale
        canvas.line([(x, 0), (x, bottom)], Pen(FAINT, 0.6))
        canvas.text((x, bottom + 9), number(tick), "middle", size=9.5, colour=GREY)
    unchecked = []
    for row, bar in enumerate(bars):
        y, fails = 14 + row * _PITCH, bar.status is Status.FAIL
        canvas.text((left - 6, y), bar.label, "end", bold=bar.decides)
        if bar.utilisation is None or bar.status is Status.NOT_CHECKED:
            unchecked.append(y)
            continue
        box = Box(left, y - 6, left + min(max(bar.utilisation, 0), end) * scale, y + 6)
        canvas.shape(box.corners, RED if fails else BLUE if bar.decides else "#9fb4d1")
        if fails:
            canvas.hatch(box, Pen(WHITE, 1))
        if bar.utilisation > end:
            canvas.shape([(box.x1, y - 6), (box.x1 + 5, y), (box.x1, y + 6)], RED)
        text = utilisation(bar.utilisation) + "*" * fails
        canvas.text((width - 31, y), text, colour=RED if fails else INK, bold=bar.decides)
    canvas.line([(left + scale, 0), (left + scale, bottom)], Pen(INK, 1.2))
    text = locale.say(VERDICTS[Status.NOT_CHECKED])
    for y in unchecked:
        canvas.label((left + 3 + text_width(text, 9.5) / 2, y), text, colour=GREY)
    legend = [Phrase("* fails that code, on a check or on a detailing rule")]
    any_fails = any(bar.status is Status.FAIL for bar in bars)
    return canvas.figure(Phrase("Utilisation by code"), Basis.STANDARD, *legend * any_fails)


def span_ratio_chart(mode: Mode, locale: Locale) -> Canvas:
    critical = mode.critical_span_ratio
    marks = ticks(max(1.15 * mode.span_ratio, 1.7 * critical, critical + mode.close_within), 10)
    canvas, top, bottom = Canvas(PAGE, 74), 26, 42

    def place(ratio: float) -> float:
        return 40 + (PAGE - 80) * ratio / marks[-1]

    canvas.shape(Box(place(0), top, place(critical), bottom).corners, CONCRETE[0], HAIR)
    canvas.shape(Box(place(critical), top, place(marks[-1]), bottom).corners, CONCRETE[2], HAIR)
    low, high = (place(max(critical + sign * mode.close_within, 0)) for sign in (-1, 1))
    canvas.hatch(Box(low, top, high, bottom))
    for tick in marks:
        canvas.line([(place(tick), bottom), (place(tick), bottom + 3)], HAIR)
        canvas.text((place(tick), bottom + 10), number(tick), "middle", size=9.5, colour=GREY)
    for name, start, end in (
        (ModeName.PUNCHING, place(0), low),
        (ModeName.BENDING_PUNCHING, high, place(marks[-1])),
    ):
        text = locale.say(MODES[name])
        if text_width(text) < end - start:
            canvas.text(((start + end) / 2, (top + bottom) / 2), text, "middle")
    x = place(critical)
    canvas.line([(x, top), (x, bottom + 3)], Pen(INK, 1.6))
    canvas.text((x, bottom + 23), f"λ_cr = {critical:.2f}", "middle", symbols=True)
    x = place(mode.span_ratio)
    canvas.shape([(x, top), (x - 5, top - 9), (x + 5, top - 9)], BLUE)
    canvas.text((x, top - 17), f"λ = {mode.span_ratio:.2f}", "middle", colour=BLUE, bold=True)
    return canvas
