"""Reads input files, and remembers which ones a result came from."""

import hashlib
import re
from pathlib import Path
from typing import Any

from slabcheck.inputs import limits
from slabcheck.inputs.decoding import decode
from slabcheck.inputs.errors import InputError, reason_of, system_reason
from slabcheck.inputs.syntax import parse_toml
from slabcheck.model.project import Source
from slabcheck.sheet.phrase import Phrase

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
_LANGUAGE_LINE = re.compile(rb"(?im)^[^\w#\n]*lang[^\w#\n]+(en|zh)")
_TOP_OF_A_FILE = 65_536


def read_source(path: Path, most_bytes: int = limits.TABLE_BYTES) -> tuple[bytes, Source]:
    try:
        with path.open("rb") as file:
            data = b"" if (large := path.stat().st_size > most_bytes) else file.read(most_bytes + 1)
    except OSError as error:
        raise InputError.about(
            path, "cannot be read: {reason}", reason=system_reason(error)
        ) from None
    except ValueError:
        raise InputError.about(path, "has a name that this system cannot open. Rename it") from None
    if large or len(data) > most_bytes:
        limit = most_bytes // limits.MEGABYTE
        raise InputError.about(
            path, "is larger than {limit} MB, the most that is read. Split it", limit=limit
        )
    return data, Source(path, hashlib.sha256(data).hexdigest())


def code_page_of(source: Source) -> str:
    """The one that had to be inferred, if any."""
    return "".join(str(note.details.get("code_page", "")) for note in source.notes)


def decode_source(data: bytes, source: Source, encoding: str | None = None) -> tuple[str, Source]:
    """The file's text. A code page that had to be inferred is noted on the source."""
    try:
        text, code_page = decode(data, encoding)
    except ValueError as error:
        raise InputError.about(source.path, reason_of(error)) from None
    if code_page:
        note = Phrase("It is not UTF-8, and was read as {code_page}.", code_page=code_page)
        source = source._replace(notes=(*source.notes, note))
    return text, source


def stated_language(path: Path) -> str:
    """Its `lang`, found without parsing: a file with a fault is answered in its language too."""
    try:
        if not path.is_file():  # a pipe can be read only once
            return ""
        with path.open("rb") as file:
            top = file.read(_TOP_OF_A_FILE).replace(b"\0", b"")  # UTF-16 then reads as ASCII
    except OSError:
        return ""
    line = _LANGUAGE_LINE.search(top.replace(b"\r", b"\n"))
    return line[1].decode().lower() if line else ""


def read_toml(path: Path) -> tuple[dict[str, Any], Source]:
    if path.suffix.lower() in TABLE_SUFFIXES:
        raise InputError.about(
            path,
            'is a table. Name it in a project file, as loads = "{name}", and check that',
            name=path.name,
        )
    text, source = decode_source(*read_source(path, limits.TOML_BYTES))
    try:
        return parse_toml(text), source
    except ValueError as error:
        raise InputError.about(path, reason_of(error)) from None
