"""`slabcheck floor`"""

import os
import time
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from slabcheck import jobs
from slabcheck.cli import options
from slabcheck.cli.batch import Job
from slabcheck.cli.checking import checking
from slabcheck.cli.streams import print_notes
from slabcheck.inputs.errors import InputError
from slabcheck.inputs.folders import Kind
from slabcheck.sheet.phrase import Phrase

_SECONDS_BEFORE_STEPS = 10.0

Export = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="Write the connections as a project file for punch."),
]


@checking(Kind.FLOOR)
def floor(
    context: typer.Context,
    code: options.Codes = None,
    strict: options.Strict = False,
    design: options.Design = False,
    nominal: options.Nominal = False,
    export: Export = None,
) -> Job:
    """Analyse a flat slab of any outline under gravity load, and check all of it.

    \b
    Examples:
      slabcheck floor floor.toml
      slabcheck floor floor.toml --explain B2 --explain A1-B2
      slabcheck floor floor.toml --design -o report.html
      slabcheck floor floor.toml --export project.toml
    """
    if export:
        files, results = context.params["files"], context.params["out"] or ()
        if len(files) > 1 or any(map(os.path.isdir, files)):
            raise InputError.about("--export", "holds one floor. Name a single file")
        if os.path.realpath(export) in map(os.path.realpath, results):
            raise InputError.about(export, "is named by both --export and --out. Use two names")
    check = partial(
        jobs.floor, codes=code, strict=strict, design=design, nominal=nominal, export=export
    )
    if context.params["quiet"]:
        return check
    return lambda path: check(path, progress=partial(_tell_step, time.monotonic()))


def _tell_step(start: float, step: Phrase) -> None:
    """A log has no moving line, so a long run names its steps there too."""
    if (seconds := time.monotonic() - start) > _SECONDS_BEFORE_STEPS:
        print_notes([Phrase("{step}, after {seconds} s", step=step, seconds=round(seconds))])
