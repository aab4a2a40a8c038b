"""Writes files whole or not at all, and over nothing but an earlier result."""

import os
import shutil
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from slabcheck.inputs.errors import InputError, system_reason
from slabcheck.report.earlier_results import is_earlier_result
from slabcheck.report.formats import WRITERS
from slabcheck.report.run import Run
from slabcheck.sheet.phrase import Phrase


def check_targets(
    targets: Iterable[Path],
    inputs: Collection[Path],
    extensions: Collection[str] = WRITERS,
    replaceable: Callable[[Path], bool] = is_earlier_result,
) -> None:
    """Refuse what could not or must not be written. It is cheap, so call it before the work."""
    for target in targets:
        if target.suffix.lower() not in extensions:
            known = ", ".join(extensions)
            raise InputError.about(
                target, "has no known extension. End the name in {known}", known=known
            )
        try:
            if not target.parent.is_dir() or target.is_dir():
                raise InputError.about(target, "is not a file in an existing folder")
            if not os.access(target if target.exists() else target.parent, os.W_OK):
                raise InputError.about(target, "cannot be written: Permission denied")
            if target.exists() and any(_is_same_file(target, path) for path in inputs):
                raise InputError.about(
                    target, "is an input, and is left as it is. Use another name"
                )
            if target.exists() and not (target.is_file() and replaceable(target)):
                raise InputError.about(
                    target, "is not an earlier result, and is left as it is. Use another name"
                )
        except OSError as error:
            raise _unwritable(target, error) from None


def _is_same_file(target: Path, path: Path) -> bool:
    try:
        return target.samefile(path)
    except (OSError, ValueError):
        return False


def save_run(run: Run, targets: Sequence[Path]) -> None:
    check_targets(targets, run.inputs)
    contents = {}
    for target in targets:
        try:
            contents[target] = WRITERS[target.suffix.lower()](run)
        except OSError as error:  # a workbook is put together in temporary files
            raise _unwritable(target, error) from None
    save(contents)


def save(contents: Mapping[Path, bytes]) -> None:
    """Write every file, or change none: one that is open in Excel may refuse after the others."""
    places = {target: Path(os.path.realpath(target)) for target in contents}  # a link stays a link
    drafts: dict[Path, Path] = {}
    replaced: list[Path] = []
    try:
        for number, (target, place) in enumerate(places.items()):
            drafts[target] = place.with_name(f".slabcheck-{os.getpid()}-{number}.tmp")
            drafts[target].write_bytes(contents[target])
            if place.exists():
                with suppress(OSError):
                    shutil.copymode(place, drafts[target])
                shutil.copy2(place, _spare(drafts[target]))
        for target, draft in drafts.items():
            draft.replace(places[target])
            replaced.append(target)
        replaced.clear()
    except OSError as error:
        raise _unwritable(target, error) from None
    finally:
        for target in replaced:
            with suppress(OSError):
                if _spare(drafts[target]).exists():
                    _spare(drafts[target]).replace(places[target])
                else:
                    places[target].unlink()
        for leftover in (*drafts.values(), *map(_spare, drafts.values())):
            with suppress(OSError):
                leftover.unlink()


def _spare(draft: Path) -> Path:
    return draft.with_suffix(".old")


def _unwritable(target: Path, error: OSError) -> InputError:
    fault = Phrase("cannot be written: {reason}", reason=system_reason(error))
    if isinstance(error, PermissionError):
        fault = Phrase("{fault}. Close it, if it is open in another program", fault=fault)
    return InputError.about(target, fault)
