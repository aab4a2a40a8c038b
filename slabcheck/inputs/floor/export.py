"""Writes a floor's connections as a project file, which `slabcheck punch` checks alike."""

from collections.abc import Sequence
from pathlib import Path

from slabcheck.inputs.errors import InputError, system_reason
from slabcheck.inputs.punch.writing import Writer, as_lines
from slabcheck.model.floor_results import ColumnForces, OtherConnection
from slabcheck.model.project import FORMAT, Settings

_FIRST_LINE = b"# Written by slabcheck floor --export, which may write over it."


def as_project(columns: Sequence[ColumnForces | OtherConnection], settings: Settings) -> bytes:
    """A column that cannot be checked is written too, for `punch` to refuse it by name."""
    writer = Writer(settings.units)
    header = {
        "format": FORMAT,
        "title": settings.title,
        "units": settings.units.name,
        "design_code": settings.design_code,
        "codes": list(settings.codes),
    }
    tables = [as_lines({key: value for key, value in header.items() if value})]
    for connection in (column.connection for column in columns):
        tables.append(f"[[connection]]\n{as_lines(writer.connection(connection))}")
        tables += [f"[[connection.load]]\n{as_lines(keys)}" for keys in writer.loads(connection)]
    return _FIRST_LINE + b"\n" + "\n".join(tables).encode()


def require_replaceable(target: Path) -> None:
    """Only an earlier export is: any other project file is somebody's own work."""
    try:
        with target.open("rb") as file:
            ours = file.read(len(_FIRST_LINE)) == _FIRST_LINE
    except FileNotFoundError:
        return
    except OSError as error:
        raise InputError.about(
            target, "cannot be written: {reason}", reason=system_reason(error)
        ) from None
    if not ours:
        raise InputError.about(target, "is not an export, and is left as it is. Use another name")
