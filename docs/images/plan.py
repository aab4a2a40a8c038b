"""Draws the pictures that are taken from real reports: plan.svg and floor.svg."""

from pathlib import Path
from xml.etree import ElementTree

from slabcheck import jobs
from slabcheck.report.drawing.canvas import PAGE, Canvas
from slabcheck.report.locale import Locale
from slabcheck.report.view import Basis

HERE = Path(__file__).parent
SAMPLES = HERE.parents[1] / "samples"
MARGIN, HEADING = 20, 24
LOCALE = Locale()


def write_card(name, figure):
    """On white, so that it reads on a dark page too."""
    height = int(ElementTree.fromstring(figure.svg).attrib["height"])
    card = Canvas(PAGE + 2 * MARGIN, HEADING + height + 2 * MARGIN)
    card.text((MARGIN, MARGIN + 4), LOCALE.say(figure.title), size=13, bold=True)
    frame = card.figure(figure.title, Basis.STANDARD).svg.removesuffix("</svg>")
    placed = f'<g transform="translate({MARGIN} {MARGIN + HEADING})">{figure.svg}</g>'
    (HERE / name).write_text(f"{frame}{placed}</svg>\n", encoding="utf-8")


write_card("plan.svg", jobs.punch(SAMPLES / "studs.toml").items[0].figures(LOCALE)[0])
write_card("floor.svg", jobs.floor(SAMPLES / "floor-core.toml", ["gb50010"]).figures(LOCALE)[0])
