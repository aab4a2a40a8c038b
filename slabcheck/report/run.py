"""The outcome of one command: a report for each file, or the reasons why it has none."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from slabcheck.inputs.errors import Problem, printable
from slabcheck.model.project import FORMAT
from slabcheck.model.status import Status, overall
from slabcheck.report.locale import Language
from slabcheck.report.view import EXIT_STATUS, Document, Report


class Rejected(NamedTuple):
    path: Path
    problems: Sequence[Problem]
    status: Status = Status.NOT_CHECKED
    exit_status: int = EXIT_STATUS[Status.NOT_CHECKED]


def file_of(outcome: Report | Rejected) -> str:
    """The same on every system, and fit for any format even if the name is not valid Unicode."""
    path = outcome.sources[0].path if isinstance(outcome, Report) else outcome.path
    return printable(path.as_posix())


class Showing(Enum):
    """Which items a summary lists."""

    WORST = auto()  # all of them, unless the run is large
    ALL = auto()
    FAILURES = auto()


@dataclass(frozen=True)
class Run:
    outcomes: Sequence[Report | Rejected]
    steps: bool = False
    language: Language = Language.ENGLISH
    chosen: Sequence[str] = ()
    """The ids whose calculation was asked for."""
    showing: Showing = Showing.WORST
    several: bool = False
    """Whether a folder or several files were asked for, however many files that came to."""
    verbose: bool = False

    @property
    def is_batch(self) -> bool:
        return self.several or len(self.outcomes) > 1

    @property
    def status(self) -> Status:
        return overall(outcome.status for outcome in self.outcomes)

    @property
    def reports(self) -> list[Report]:
        return [outcome for outcome in self.outcomes if isinstance(outcome, Report)]

    @property
    def inputs(self) -> list[Path]:
        read = [source.path for report in self.reports for source in report.sources]
        return read + [outcome.path for outcome in self.outcomes if isinstance(outcome, Rejected)]

    @property
    def exit_status(self) -> int:
        return max(outcome.exit_status for outcome in self.outcomes)

    def document(self) -> Document:
        if not self.is_batch and self.reports:
            return self.reports[0].document(steps=self.steps)
        return {
            "format": FORMAT,
            "status": self.status.value,
            "files": [self._file_document(outcome) for outcome in self.outcomes],
        }

    def _file_document(self, outcome: Report | Rejected) -> Document:
        if isinstance(outcome, Report):
            return {"file": file_of(outcome), **outcome.document(steps=self.steps)}
        errors = [problem.fit_to_print()._asdict() for problem in outcome.problems]
        return {"file": file_of(outcome), "status": outcome.status.value, "errors": errors}
