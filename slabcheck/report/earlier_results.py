"""Tells a result that slabcheck wrote, in any release, from a file that is somebody's own work."""

import re
import zipfile
from collections.abc import Callable
from pathlib import Path

import tomli

MARKDOWN_MARK = "<!-- Written by slabcheck -->"
_SEALS = {
    ".toml": "# Written by slabcheck import ({}). Once you change it, no import replaces it.\n",
    ".svg": "<!-- Written by slabcheck import ({}) -->\n",
}
_ENOUGH = 1 << 16

_OPENINGS = {
    ".json": r'\A\{\s*"format": \d+,\s*"(title|status)": ',
    ".toml": r"\Aformat = \d+\s+(\w+ = .*\n)*(status|count) = ",
    ".csv": r"\A((file,)?id,.*\bstatus,.*\bunits\b|file,status,reason|series,specimen,row,)",
    ".html": '<meta name="generator" content="slabcheck ',
    ".xml": '<testsuites name="slabcheck"',
    ".md": rf"\A({MARKDOWN_MARK}|(## .*\s+)?\*\*(Verdict: |结论：).*\*\*\s+(###|.*\s+###))",
    # Matplotlib's, as only slabcheck has it save them: undated, or at 130 dots to the inch.
    ".svg": r"(?s)\A(?!.*<dc:date>).*<dc:title>Matplotlib v",
    ".png": r"(?s)Software\0Matplotlib.*pHYs\0\0\x13",
}


def is_earlier_result(path: Path) -> bool:
    """An empty file counts as one, as nothing would be lost."""
    suffix = path.suffix.lower()
    with path.open("rb") as file:
        start = file.read(_ENOUGH).decode("utf-8-sig", errors="replace").replace("\r\n", "\n")
    if not start.strip() or (suffix in _OPENINGS and re.search(_OPENINGS[suffix], start)):
        return True
    try:
        return suffix in _BY_CONTENT and _BY_CONTENT[suffix](path)
    except (ValueError, KeyError, zipfile.BadZipFile):
        return False


def with_seal(content: bytes, target: Path) -> bytes:
    """An import is there to be filled in, so its first line tells whether it has been."""
    import hashlib

    line = _SEALS.get(target.suffix.lower(), "").format(hashlib.sha256(content).hexdigest()[:12])
    return line.encode() + content


def is_untouched_import(path: Path) -> bool:
    data = path.read_bytes()
    return not data.strip() or with_seal(data.partition(b"\n")[2], path) == data


def _is_schema(path: Path) -> bool:
    return b'"title": "slabcheck input"' in path.read_bytes()


def _is_angle_fit(path: Path) -> bool:
    """Only while it is nothing else: these lines are also the start of a project."""
    document = tomli.loads(path.read_text(encoding="utf-8"))
    return [*document] == ["defaults"] and [*document["defaults"]] == ["angle_fit"]


def _is_workbook_of_results(path: Path) -> bool:
    with zipfile.ZipFile(path) as book:
        sheets = re.findall(rb'<sheet [^>]*?name="([^"]*)"', book.read("xl/workbook.xml"))
        by_program = b"openpyxl" in book.read("docProps/core.xml")
    return by_program and sheets in ([b"results"], [b"results", b"findings"])


def _is_plot(path: Path) -> bool:
    data = path.read_bytes()
    return b"/Creator (Matplotlib" in data and b"/CreationDate" not in data


_BY_CONTENT: dict[str, Callable[[Path], bool]] = {
    ".json": _is_schema,
    ".toml": _is_angle_fit,
    ".xlsx": _is_workbook_of_results,
    ".pdf": _is_plot,
}
