"""Runs a job on files and folders. One bad file does not stop the rest."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from slabcheck.cli.streams import Progress
from slabcheck.inputs.errors import InputError, Problem
from slabcheck.inputs.files import stated_language
from slabcheck.inputs.folders import Kind, Other, kind_of, toml_files_in
from slabcheck.report.run import Rejected
from slabcheck.report.view import Report
from slabcheck.sheet.phrase import Phrase

Job = Callable[[Path], Report]


@dataclass
class Batch:
    """A file that was named must suit the command. One found in a folder may be passed over."""

    kind: Kind
    arguments: Sequence[Path]
    folders: dict[Path, list[Path]] = field(default_factory=dict)
    unreadable: list[Rejected] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)

    def __post_init__(self) -> None:
        for folder in filter(os.path.isdir, self.arguments):
            self.folders[folder], faults = toml_files_in(folder)
            self.unreadable += [_rejected(path, fault) for path, fault in faults.items()]

    @property
    def files(self) -> list[Path]:
        """In the order given, and each once."""
        found = (path for each in self.arguments for path in self.folders.get(each, [each]))
        distinct: dict[str, Path] = {}
        for path in found:
            distinct.setdefault(os.path.realpath(path), path)
        return list(distinct.values())

    def languages(self) -> Iterator[str]:
        """Those that this command's files state."""
        for path in self.files:
            language = stated_language(path)
            if language and (path in self.arguments or kind_of(path) in (None, self.kind)):
                yield language

    def run(self, job: Job, progress: Progress) -> list[Report | Rejected]:
        outcomes: list[Report | Rejected] = [*self.unreadable]
        files, taken = self.files, {rejected.path for rejected in self.unreadable}
        for number, path in enumerate(files, 1):
            progress.doing = Phrase(
                "Checking {path} ({number} of {count})",
                path=str(path),
                number=number,
                count=len(files),
            )
            if outcome := self._attempt(job, path):
                outcomes.append(outcome)
                taken.add(_real(path))
        for folder, found in self.folders.items():
            if folder not in taken and taken.isdisjoint(map(_real, found)):
                outcomes.append(
                    _rejected(
                        folder,
                        Phrase(
                            "holds no .toml file for slabcheck {kind}, so nothing was checked",
                            kind=str(self.kind),
                        ),
                    )
                )
        return outcomes

    def _attempt(self, job: Job, path: Path) -> Report | Rejected | None:
        try:
            return job(path)
        except InputError as error:
            kind = kind_of(path)
            if kind in (None, self.kind) or (kind is Other.FOREIGN and path in self.arguments):
                return Rejected(path, error.problems)
        except Exception as error:
            # Left to Python it would stop the batch and exit with 1, which here means a failure.
            cause = f"{type(error).__name__}: {error}"
            return _rejected(
                path, Phrase("met an internal error ({cause}). Please report it", cause=cause)
            )
        if path in self.arguments:
            return _rejected(path, _described(kind))
        if kind is not Other.RESULT:
            self.notes.append(
                Phrase(
                    "{path} is not checked: it {reason}", path=str(path), reason=_described(kind)
                )
            )
        return None


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _described(kind: Kind | Other | None) -> Phrase:
    if isinstance(kind, Kind):
        return Phrase("is a file for slabcheck {kind}", kind=kind)
    return (
        Phrase("is a result, not an input")
        if kind is Other.RESULT
        else Phrase("is not a slabcheck file")
    )


def _rejected(path: Path, message: Phrase) -> Rejected:
    return Rejected(path, [Problem.worded(str(path), "", "", message)])
