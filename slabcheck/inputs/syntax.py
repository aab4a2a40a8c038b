"""Parses TOML, and says in an engineer's terms what keeps a line from being read."""

import re
import unicodedata
from typing import Any

import tomli

from slabcheck.inputs import limits
from slabcheck.inputs.errors import BadValueError, recognised
from slabcheck.sheet.phrase import Phrase

_STRINGS_AND_COMMENT = re.compile(r'"(?:[^"\\]|\\.)*"|\'[^\']*\'|#.*')
_LOOK_ALIKES = {"“": '"', "”": '"', "‘": "'", "’": "'", "【": "[", "】": "]", "。": ".", "、": ","}
_LOOK_ALIKES |= {"−": "-", "–": "-", "—": "-", "„": '"'}
_TOO_DEEP = Phrase(
    "is nested more than {toml_depth} levels deep, the most that is read",
    toml_depth=limits.TOML_DEPTH,
)
_PARSER_FAULTS = (
    Phrase("invalid value"),
    Phrase("invalid statement"),
    Phrase("invalid initial character for a key part"),
    Phrase("expected '=' after a key in a key/value pair"),
    Phrase("expected ']' at the end of a table declaration"),
    Phrase("expected ']]' at the end of an array declaration"),
    Phrase("expected newline or end of document after a statement"),
    Phrase("unclosed array"),
    Phrase("unclosed inline table"),
    Phrase("unterminated string"),
    Phrase('expected "\'"'),
    Phrase("illegal character '\\n'"),
)
_LONGEST_QUOTE = 80
_LONGEST_LINE_STUDIED = 2000


def parse_toml(text: str) -> dict[str, Any]:
    """Raises `ValueError` with the line and, where it can be told, the cause."""
    try:
        # The standard library's parser, but compiled, and so several times as fast.
        document = tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        raise BadValueError(_explained(str(error), text)) from None
    except RecursionError:
        raise BadValueError(_TOO_DEEP) from None
    except ValueError:
        raise BadValueError("holds a number with thousands of digits. Correct it") from None
    _check_depth(document)
    return document


def _check_depth(document: dict[str, Any]) -> None:
    level: list[Any] = [document]
    for _ in range(limits.TOML_DEPTH):
        inner = (each.values() if type(each) is dict else each for each in level)
        level = [value for values in inner for value in values if type(value) in (dict, list)]
    if level:
        raise BadValueError(_TOO_DEEP)


def _explained(fault: str, text: str) -> Phrase:
    lines = text.split("\n")
    place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", fault)
    number = int(place[1]) if place and place[1] else len(lines)
    line, fault = lines[number - 1].strip(" \t"), fault[: place.start()] if place else fault
    cause = _cause(line[:_LONGEST_LINE_STUDIED], fault)
    reason = recognised(fault[:1].lower() + fault[1:], _PARSER_FAULTS)
    cause = cause or Phrase("is not valid TOML: {reason}", reason=reason)
    quoted = line if len(line) <= _LONGEST_QUOTE else f"{line[:_LONGEST_QUOTE]}…"
    found = Phrase("line {number}: {cause}", number=number, cause=cause)
    return Phrase("{fault}. The line is: {line}", fault=found, line=quoted) if quoted else found


def _cause(line: str, fault: str) -> Phrase | None:
    bare = _STRINGS_AND_COMMENT.sub("''", line)
    if line.startswith("```"):
        return Phrase("is a code fence, copied along with the text. Remove it")
    if bare.rstrip("' ").endswith((";", "；")):
        return Phrase("ends in a semicolon. Remove it")
    for letter in bare:
        usual = _LOOK_ALIKES.get(letter) or unicodedata.normalize("NFKC", letter)
        if usual == " " != letter or unicodedata.category(letter) == "Cf":
            return Phrase("has a full-width, non-breaking or invisible space. Type an ordinary one")
        if usual != letter and usual.isascii():
            return Phrase(
                "has the full-width or typographic character {letter}. Type {usual} instead",
                letter=letter,
                usual=usual,
            )
    if "\\" in line and re.search("escape|hex", fault, re.I):
        return Phrase("has a backslash in double quotes. Write a path with / or in single quotes")
    if comma := re.search(r"=\s*([+-]?\d[\d.]*,\d[\d.,]*\d|[+-]?\d[\d.]*,\d)", bare):
        return Phrase(
            "has a decimal comma or a thousands comma in {comma}. Write it like 1234.5",
            comma=comma[1],
        )
    if re.search("overwrite|twice|Duplicate", fault):
        return Phrase(
            "repeats a key or a table. Keep one; each item starts with two brackets, [[like so]]"
        )
    if word := re.search(r"=\s*(?!true\b|false\b)([^\s,'\[{][^,}']*)", bare):
        return _unquoted(word[1].strip())
    return None


def _unquoted(value: str) -> Phrase | None:
    if value.lower() in ("true", "false"):
        return Phrase("has {value}. Write it in small letters", value=value)
    if '"' in value:
        return Phrase("has a quotation mark without its partner. Add it")
    if re.fullmatch(r"[+-]?(?:\.\d+|\d+\.|0\d+(?:\.\d+)?)", value):
        return Phrase(
            "has the number {value} in a form that TOML forbids. Write {allowed}",
            value=value,
            allowed=f"{float(value):g}",
        )
    if re.fullmatch(r"[\d\s.+-]*", value):
        return None
    return Phrase('has text without quotes. Write "{value}"', value=value[:_LONGEST_QUOTE])
