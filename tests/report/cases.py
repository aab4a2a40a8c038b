"""The files that the report is tested on. Each is checked once, however many tests use it."""

import re
import tempfile
import tomllib
from dataclasses import replace
from functools import cache
from html.parser import HTMLParser
from pathlib import Path

from slabcheck import jobs
from slabcheck.report.html.page import as_html
from slabcheck.report.locale import Language
from slabcheck.report.run import Run
from tests.paths import ROOT

HERE = Path(__file__).parent
OWN = [HERE / "connections.toml", HERE / "slabs.toml"]
# The garage floor takes longer to analyse than all the rest together.
SAMPLE_FILES = sorted(set(ROOT.glob("samples/*.toml")) - {ROOT / "samples" / "floor-garage.toml"})
CASES = [(path, "SI") for path in (*SAMPLE_FILES, *OWN)] + [(path, "US") for path in OWN]
NAMES = [f"{path.stem}-{units}" for path, units in CASES]


def check(path):
    keys = tomllib.loads(path.read_text(encoding="utf-8"))
    if "floor" in keys:
        report = jobs.floor(path)  # a few of its columns and bays stand for all
        groups = [group._replace(items=group.items[::5]) for group in report.groups]
        return replace(report, groups=groups, drawings=lambda _, locale: report.figures(locale))
    if "slab" in keys:
        return jobs.deflect(path)
    return jobs.punch(path, design=path.stem == "failing", nominal=True)


@cache
def report_of(path, units="SI"):
    if units == "SI":
        return check(path)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, path.name)
        copy.write_bytes(f'units = "{units}"\n'.encode() + path.read_bytes())
        return check(copy)


def html_of(report, language=Language.ENGLISH, chosen=()):
    return as_html(Run([report], language=language, chosen=chosen)).decode()


class Page(HTMLParser):
    """The tags, attributes and visible words of a report. Formulas hold no words."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), [], ""
        self.feed(re.sub("<math>.*?</math>", "", html))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes
        self.text += {"sub": "_", "tspan": "_", "kbd": "", "var": ""}.get(tag, "\n")

    def handle_data(self, data):
        if self.lasttag != "style":
            self.text += data

    def values(self, name):
        return [value for key, value in self.attributes if key == name]


def item_of(path, item_id):
    return next(item for item in report_of(path).items if item.id == item_id)
