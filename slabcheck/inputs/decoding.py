"""Turns a file's bytes into text, in whichever encoding Windows or a spreadsheet saved it."""

import codecs
import re
from typing import NamedTuple

from slabcheck.inputs.errors import BadValueError
from slabcheck.sheet.phrase import Phrase

# UTF-32's little-endian mark starts with UTF-16's, so it must be tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_SAMPLE = 2000
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")
_WESTERN_SIGNS = set("\xa0«»‘’“”„–—…°±²³µ·×€")


class Decoded(NamedTuple):
    text: str
    """Its lines end in a line feed."""
    code_page: str = ""
    """Set where the file does not say, so that it was told from the characters."""


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """Raises `ValueError` where the bytes are not text, or could be read in two ways."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    code_page = ""
    if known := marked or encoding or _unmarked_utf16(data):
        text = _decode_as(data, known)
    elif (utf8 := _attempt(data, "utf-8")) is not None:
        text = utf8
    else:
        text, code_page = _decode_code_page(data)
    if "\0" in text:
        raise BadValueError("is not a text file, or is damaged. Save it again as UTF-8 text")
    # A mark may also stand where two files were joined; Ctrl-Z ends some old exports.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return Decoded(re.sub("\r+\n|\r", "\n", text) if "\r" in text else text, code_page)


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        text = _attempt(data, encoding)
    except LookupError:
        raise BadValueError(
            '"{encoding}" is not an encoding. Name one such as "gbk"', encoding=encoding
        ) from None
    if text is None:
        raise BadValueError(
            "is not valid {encoding} text. Save it again as UTF-8", encoding=encoding
        )
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:_SAMPLE]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) / 8:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_code_page(data: bytes) -> tuple[str, str]:
    if b"\0" in data:
        return "\0", ""
    chinese, western = _attempt(data, "gb18030"), _attempt(data, "cp1252")
    readings = []
    if chinese and _looks_chinese(chinese):
        readings.append((chinese, "GBK"))
    if western and _looks_western(western):
        readings.append((western, "Windows-1252"))
    if len(readings) == 1:
        return readings[0]
    lines = data.splitlines()
    number = next(n for n, line in enumerate(lines, 1) if _attempt(line, "utf-8") is None)
    if not readings:
        fault = Phrase("is in an encoding other than UTF-8, UTF-16, GBK and Windows-1252")
    else:
        first, second = (_first_foreign_word(text) for text, _ in readings)
        fault = Phrase(
            'has an unclear encoding: it reads "{first}" in GBK and "{second}" in Windows-1252',
            first=first,
            second=second,
        )
    raise BadValueError("line {number} {fault}. Save the file as UTF-8", number=number, fault=fault)


def _looks_chinese(text: str) -> bool:
    """Nearly all Chinese text keeps to GB 2312. Western letters misread as GBK seldom do."""
    letters = "".join(_BEYOND_ASCII.findall(text))
    common = len(letters.encode("gb2312", errors="ignore")) // 2
    return common >= 0.75 * len(letters)


def _looks_western(text: str) -> bool:
    """Accents come singly, or two together inside a word. Chinese gives pairs that stand apart."""
    for run in _BEYOND_ASCII.finditer(text):
        letters = [letter for letter in run[0] if letter not in _WESTERN_SIGNS]
        if len(run[0]) == 1 or not letters or (len(letters) == 1 and "\xa0" in run[0]):
            continue
        around = text[max(run.start() - 1, 0) : run.start()] + text[run.end() : run.end() + 1]
        word = "".join(letters)
        in_word = any(map(str.islower if word[1:].islower() else str.isalpha, around))
        one_case = word[1:].islower() or word.isupper() or word.islower()
        if len(word) > 3 or not (word.isalpha() and one_case and in_word):
            return False
    return True


def _first_foreign_word(text: str) -> str:
    word = re.search(r"[A-Za-z]{0,10}[^\x00-\x7f]{1,10}[A-Za-z]{0,10}", text)
    return word[0] if word else ""
