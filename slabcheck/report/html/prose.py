"""Phrases as HTML. The program's own words get subscripts; a user's text is only escaped."""

import re
from string import Formatter

from markupsafe import Markup, escape

from slabcheck.inputs.errors import printable
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.units import Quantity

_SYMBOL = re.compile(r"(?<![A-Za-z0-9_.])([A-Za-zΑ-ω])_([A-Za-z0-9]+(?:,[A-Za-z0-9]+)*)")
_FLAG = re.compile("--[a-z][a-z-]*")


def prose(detail: Detail, locale: Locale) -> Markup:
    if isinstance(detail, Phrase):
        parts = []
        for words, name, _, _ in Formatter().parse(locale.translate(detail.template)):
            parts.append(Markup(_FLAG.sub(r"<kbd>\g<0></kbd>", str(with_subscripts(words)))))
            if name is not None:
                parts.append(prose(detail.details[name], locale))
        return Markup().join(parts)
    text = escape(printable(locale.say(detail)))
    if isinstance(detail, Quantity | float):
        figure = re.sub(r"(?<=\d)e(-?\d+)", r"×10<sup>\1</sup>", str(text))
        return Markup(figure.replace("-", "−").replace(" ", "\u00a0"))
    return text


def with_subscripts(words: str) -> Markup:
    return Markup(_SYMBOL.sub(r"<var>\1</var><sub>\2</sub>", str(escape(words))))
