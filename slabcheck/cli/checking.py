"""What the checking commands do alike: run a job on each file, then save, show and exit.

A command declares only its own options and returns its job. `checking` adds the rest.
"""

import inspect
import sys
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

import typer

from slabcheck.cli import options
from slabcheck.cli.batch import Batch, Job
from slabcheck.cli.language import follow_files, spoken
from slabcheck.cli.streams import PipeConsole, print_notes, print_problems, progress, writing_to
from slabcheck.inputs.errors import InputError
from slabcheck.inputs.folders import Kind
from slabcheck.report.formats.data import as_json
from slabcheck.report.limit import held_to
from slabcheck.report.locale import Language, Locale
from slabcheck.report.run import Rejected, Run, Showing
from slabcheck.report.saving import check_targets, save_run
from slabcheck.report.terminal import print_run
from slabcheck.report.view import Report
from slabcheck.sheet.phrase import Phrase


@dataclass(frozen=True)
class Request:
    """The arguments and options of every checking command."""

    files: options.Files
    json: options.Json = False
    out: options.Out = None
    explain: options.Explain = None
    steps: options.Steps = False
    lang: options.Lang = Language.ENGLISH
    max_utilisation: options.MaxUtilisation = None
    failures_only: options.FailuresOnly = False
    everything: options.Everything = False
    verbose: options.Verbose = False
    quiet: options.Quiet = False

    def __post_init__(self) -> None:
        if self.max_utilisation is not None and not 0 < self.max_utilisation <= 1:
            raise InputError.about(
                "--max-utilisation",
                "must be above 0 and at most 1, such as 0.9. It cannot relax a code's limit",
            )
        if self.failures_only and self.everything:
            raise InputError.about("--failures-only", "and --all exclude each other. Keep one")

    @property
    def showing(self) -> Showing:
        if self.failures_only:
            return Showing.FAILURES
        return Showing.ALL if self.everything else Showing.WORST


def checking(kind: Kind) -> Callable[[Callable[..., Job]], Callable[..., None]]:
    """Make a command of a function that takes its own options and returns its job."""

    def decorate(make_job: Callable[..., Job]) -> Callable[..., None]:
        def command(**given: Any) -> None:
            batch = Batch(kind, given["files"])
            follow_files(batch.languages())
            given["lang"] = spoken().language
            request = Request(**{field.name: given.pop(field.name) for field in fields(Request)})
            raise typer.Exit(_check(batch, make_job(**given), request))

        parameters = [
            parameter.replace(kind=parameter.KEYWORD_ONLY)
            for source in (make_job, Request)
            for parameter in inspect.signature(source).parameters.values()
        ]
        command.__name__, command.__doc__ = make_job.__name__, make_job.__doc__
        command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        return command

    return decorate


def _check(batch: Batch, job: Job, request: Request) -> int:
    targets = request.out or ()
    check_targets(targets, request.files)
    with progress(wanted=not request.quiet) as state:
        run = _as_run(batch.run(job, state), batch, request)
    if not request.quiet:
        print_notes(batch.notes)
    for outcome in run.outcomes:
        if isinstance(outcome, Rejected):
            print_problems(outcome.problems)
    if run.reports or run.is_batch:
        _check_ids(run)
        with progress(wanted=bool(targets) and not request.quiet) as state:
            state.doing = Phrase("Writing the results")
            save_run(run, targets)
        _show(run, request)
    return run.exit_status


def _as_run(outcomes: list[Report | Rejected], batch: Batch, request: Request) -> Run:
    if limit := request.max_utilisation:
        outcomes = [held_to(each, limit) if isinstance(each, Report) else each for each in outcomes]
    several = bool(batch.folders) or len(request.files) > 1
    chosen, showing = request.explain or (), request.showing
    return Run(outcomes, request.steps, request.lang, chosen, showing, several, request.verbose)


def _check_ids(run: Run) -> None:
    known = [item.id for report in run.reports for item in report.items]
    for item_id in run.chosen:
        if known and item_id not in known:
            raise InputError.about(
                "--explain",
                'nothing is named "{item_id}". The ids include {known}',
                item_id=item_id,
                known=", ".join(known[:10]),
            )


def _show(run: Run, request: Request) -> None:
    if request.json and not request.quiet:
        for report in run.reports:
            print_notes(map(Locale(report.settings.units, run.language).say, report.reading_notes))
    with writing_to("stdout"):
        if request.json:
            sys.stdout.buffer.write(as_json(run.document()))
        elif not request.quiet:
            print_run(PipeConsole(), run)
