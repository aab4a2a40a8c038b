"""Runs a job on files and folders. One bad file does not stop the rest."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from slabcheck.cli.streams import Progress
from slabcheck.inputs.errors import InputError, Problem
from slabcheck.inputs.folders import Kind, Other, kind_of, toml_files_in
from slabcheck.report.run import Rejected
from slabcheck.report.view import Report

Job = Callable[[Path], Report]


@dataclass
class Batch:
    """A file that was named must suit the command. One found in a folder may be passed over."""

    kind: Kind
    arguments: Sequence[Path]
    folders: dict[Path, list[Path]] = field(default_factory=dict)
    unreadable: list[Rejected] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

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

    def run(self, job: Job, progress: Progress) -> list[Report | Rejected]:
        outcomes: list[Report | Rejected] = [*self.unreadable]
        files, taken = self.files, {rejected.path for rejected in self.unreadable}
        for number, path in enumerate(files, 1):
            progress.doing = f"Checking {path} ({number} of {len(files)})"
            if outcome := self._attempt(job, path):
                outcomes.append(outcome)
                taken.add(_real(path))
        for folder, found in self.folders.items():
            if folder not in taken and taken.isdisjoint(map(_real, found)):
                message = f"holds no .toml file for slabcheck {self.kind}, so nothing was checked"
                outcomes.append(_rejected(folder, message))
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
            fault = f"{type(error).__name__}: {error}"
            return _rejected(path, f"met an internal error ({fault}). Please report it")
        if path in self.arguments:
            return _rejected(path, _described(kind))
        if kind is not Other.RESULT:
            self.notes.append(f"{path} is not checked: it {_described(kind)}")
        return None


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _described(kind: Kind | Other | None) -> str:
    if isinstance(kind, Kind):
        return f"is a file for slabcheck {kind}"
    return "is a result, not an input" if kind is Other.RESULT else "is not a slabcheck file"


def _rejected(path: Path, message: str) -> Rejected:
    return Rejected(path, [Problem(str(path), "", "", message)])
