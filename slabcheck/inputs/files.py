"""Reads input files, and remembers which ones a result came from."""

import hashlib
from pathlib import Path
from typing import Any

from slabcheck.inputs import limits
from slabcheck.inputs.decoding import decode
from slabcheck.inputs.errors import InputError
from slabcheck.inputs.syntax import parse_toml
from slabcheck.model.project import Source
from slabcheck.sheet.phrase import Phrase

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")


def read_source(path: Path, most_bytes: int = limits.TABLE_BYTES) -> tuple[bytes, Source]:
    try:
        with path.open("rb") as file:
            data = b"" if (large := path.stat().st_size > most_bytes) else file.read(most_bytes + 1)
    except OSError as error:
        raise InputError.about(path, f"cannot be read: {error.strerror}") from None
    except ValueError:
        raise InputError.about(path, "has a name that this system cannot open. Rename it") from None
    if large or len(data) > most_bytes:
        limit = most_bytes // limits.MEGABYTE
        raise InputError.about(path, f"is larger than {limit} MB, the most that is read. Split it")
    return data, Source(path, hashlib.sha256(data).hexdigest())


def code_page_of(source: Source) -> str:
    """The one that had to be inferred, if any."""
    return "".join(str(note.details.get("code_page", "")) for note in source.notes)


def decode_source(data: bytes, source: Source, encoding: str | None = None) -> tuple[str, Source]:
    """The file's text. A code page that had to be inferred is noted on the source."""
    try:
        text, code_page = decode(data, encoding)
    except ValueError as error:
        raise InputError.about(source.path, str(error)) from None
    if code_page:
        note = Phrase("It is not UTF-8, and was read as {code_page}.", code_page=code_page)
        source = source._replace(notes=(*source.notes, note))
    return text, source


def read_toml(path: Path) -> tuple[dict[str, Any], Source]:
    if path.suffix.lower() in TABLE_SUFFIXES:
        message = f'is a table. Name it in a project file, as loads = "{path.name}", and check that'
        raise InputError.about(path, message)
    text, source = decode_source(*read_source(path, limits.TOML_BYTES))
    try:
        return parse_toml(text), source
    except ValueError as error:
        raise InputError.about(path, str(error)) from None
