"""Draws plan.svg, the README's picture: the report's own plan of samples/studs.toml."""

from pathlib import Path
from xml.etree import ElementTree

from slabcheck import jobs
from slabcheck.report.drawing.canvas import GREY, PAGE, Canvas
from slabcheck.report.locale import Locale
from slabcheck.report.view import Basis

HERE = Path(__file__).parent
MARGIN, HEADING = 20, 46

report = jobs.punch(HERE.parents[1] / "samples" / "studs.toml")
locale = Locale(report.settings.units)
(item,) = report.items
plan = item.figures(locale)[0]

# A white card, so that it reads on a dark page too.
height = int(ElementTree.fromstring(plan.svg).attrib["height"])
card = Canvas(PAGE + 2 * MARGIN, HEADING + height + 2 * MARGIN)
card.text((MARGIN, MARGIN + 4), f"{item.id}: {locale.say(plan.title)}", size=13, bold=True)
card.text((MARGIN, MARGIN + 22), locale.say(plan.legend[0]), size=10, colour=GREY)
frame = card.figure(plan.title, Basis.STANDARD).svg.removesuffix("</svg>")
placed = f'<g transform="translate({MARGIN} {MARGIN + HEADING})">{plan.svg}</g>'
(HERE / "plan.svg").write_text(f"{frame}{placed}</svg>\n", encoding="utf-8")
