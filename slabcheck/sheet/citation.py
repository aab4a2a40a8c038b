"""A clause as wording: its numbers stay as they are, and the words among them are translated."""

import re
from functools import cache

from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.sheet import OWN_METHOD, OWN_VALUE

_FORMS = (
    ("(?P<first>.+); (?P<second>.+)", Phrase("{first}; {second}")),
    ("(?P<clause>.+), commentary", Phrase("{clause}, commentary")),
    ("(?P<first>.+), (?P<second>(?:eq\\. |[(]).+)", Phrase("{first}, {second}")),
    ("(?P<first>.+) (?P<second>Table .+)", Phrase("{first} {second}")),
    ("(?P<first>[(].+[)]) to (?P<last>.+)", Phrase("{first} to {last}")),
    ("Table (?P<number>.+)", Phrase("Table {number}")),
    ("Figure (?P<number>.+)", Phrase("Figure {number}")),
    ("eq\\. (?P<number>.+)", Phrase("eq. {number}")),
    ("[(](?P<number>[\\w.]+)[)]", Phrase("eq. {number}")),
    ("Part (?P<part>\\d), (?P<clause>.+)", Phrase("Part {part}, {clause}")),
    ("Zheng et al\\. 2022(?P<equation>.*)", Phrase("Zheng et al. 2022{equation}")),
    ("Gu(?: et al\\.)? 2018(?P<equation>.*)", Phrase("Gu et al. 2018{equation}")),
    ("UK annex", Phrase("UK annex")),
    ("DE annex", Phrase("German annex")),
    (OWN_VALUE, Phrase("the engineer's own value")),
    ("the engineer's own limit", Phrase("the engineer's own limit")),
    (OWN_METHOD, Phrase("own method")),
)


@cache
def citation(clause: str) -> Detail:
    for pattern, form in _FORMS:
        if match := re.fullmatch(pattern, clause):
            return form.filled(**{name: citation(part) for name, part in match.groupdict().items()})
    return clause
