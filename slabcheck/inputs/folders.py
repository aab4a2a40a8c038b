"""Finds input files, and tells their kinds apart."""

import os
import re
from difflib import get_close_matches
from enum import StrEnum
from itertools import filterfalse
from pathlib import Path

from slabcheck.inputs.errors import InputError, system_reason
from slabcheck.inputs.files import read_toml
from slabcheck.sheet.phrase import Phrase


class Kind(StrEnum):
    """Of an input file, by the command that checks it."""

    PUNCH = "punch"
    DEFLECT = "deflect"
    FLOOR = "floor"


class Other(StrEnum):
    RESULT = "result"
    FOREIGN = "foreign"
    """Some other program's."""


_KINDS_BY_KEY = {
    "connection": Kind.PUNCH,
    "connections": Kind.PUNCH,
    "slab": Kind.DEFLECT,
    "floor": Kind.FLOOR,
}
_OWN_KEYS = (*_KINDS_BY_KEY, "defaults", "design_code", "loads", "format")


def toml_files_in(folder: Path) -> tuple[list[Path], dict[Path, Phrase]]:
    """At any depth and through links, in a fixed order; and what cannot be read, with the reason.

    Hidden files and folders are left out.
    """
    faults: dict[Path, Phrase] = {}

    def refuse(error: OSError) -> None:
        faults[Path(error.filename)] = Phrase(
            "cannot be read: {reason}", reason=system_reason(error)
        )

    found, visited = [], set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        visited.add(os.path.realpath(parent))
        unhidden = (name for name in sorted(folders) if not name.startswith("."))
        folders[:] = [n for n in unhidden if os.path.realpath(Path(parent, n)) not in visited]
        found += [Path(parent, name) for name in names if re.match(r"[^.].*\.toml$", name, re.I)]
    # A pipe or a device would keep the whole batch waiting.
    faults |= dict.fromkeys(filterfalse(os.path.isfile, found), Phrase("is not an ordinary file"))
    return sorted(set(found) - set(faults), key=lambda path: path.parts), faults


def kind_of(path: Path) -> Kind | Other | None:
    """None where it cannot be told: such a file may be a faulty input, and must not be skipped."""
    try:
        document, _ = read_toml(path)
    except (InputError, RecursionError, MemoryError):
        return None
    if "status" in document and "format" in document and _holds_verdicts(document):
        return Other.RESULT
    kinds = {kind for key, kind in _KINDS_BY_KEY.items() if key in document}
    if kinds:
        return kinds.pop() if len(kinds) == 1 else None
    ours = any(get_close_matches(key.lower(), _OWN_KEYS, cutoff=0.75) for key in document)
    return None if ours or not document else Other.FOREIGN


def _holds_verdicts(document: dict[str, object]) -> bool:
    lists = (document.get(key) for key in ("files", "connections", "slabs"))
    return any(isinstance(each, list) for each in lists) or "models" in document


def table_path(project: Path, name: str) -> Path:
    """Relative to the project file. A path written on Windows serves on any system."""
    return project.parent / name.replace("\\", "/")
