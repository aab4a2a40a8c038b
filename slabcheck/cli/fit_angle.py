"""`slabcheck fit-angle`"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from slabcheck.cli import options
from slabcheck.cli.streams import PipeConsole, writing_to
from slabcheck.cli.validate import check_outputs
from slabcheck.inputs.errors import InputError
from slabcheck.model.angle_fit import PLANE, QUADRATIC
from slabcheck.report.formats.data import as_csv, as_json
from slabcheck.report.locale import Language, Locale
from slabcheck.report.saving import save

_OUT_HELP = "Write the result as .json or .csv, or the lines for punch as .toml. Repeatable."
_Out = Annotated[list[Path] | None, typer.Option("--out", "-o", metavar="PATH", help=_OUT_HELP)]
_Quadratic = Annotated[
    bool, typer.Option("--quadratic", help="Fit six coefficients, in place of a plane's three.")
]


def fit_angle(
    tests: options.Tests,
    json: options.Json = False,
    out: _Out = None,
    plot: options.Plot = None,
    quadratic: _Quadratic = False,
    lang: options.Lang = Language.ENGLISH,
) -> None:
    """Fit the surface θ(ω, λ) of Zheng et al. 2022 to your measured cone angles.

    The table needs angle, in degrees from the slab's plane. It also needs either the specimen's
    columns, as for validate, or reinforcement_index (ω) and span_ratio (λ).

    \b
    Examples:
      slabcheck fit-angle angles.csv
      slabcheck fit-angle angles.csv -o fit.toml --plot fit.png
    """
    from slabcheck.inputs.laboratory.angles import read_angle_tests
    from slabcheck.report.validation import angles
    from slabcheck.validation.angle_fit import CannotFitError, fit_angles

    check_outputs(tests, out, plot)
    rows, origin = read_angle_tests(tests)
    try:
        study = fit_angles(rows, QUADRATIC if quadratic else PLANE)
    except CannotFitError as error:
        raise InputError.about(tests, error.reason) from None

    result = angles.angle_document(study, origin)
    contents = {
        ".json": as_json(result),
        ".toml": result["toml"].encode(),
        ".csv": as_csv(result["specimens"]),
    }
    files = {target: contents[target.suffix.lower()] for target in out or ()}
    if plot:
        from slabcheck.report.validation import plots

        files[plot] = plots.as_image(plots.angle_figure(study), origin.title, plot)
    save(files)
    with writing_to("stdout"):
        if json:
            sys.stdout.buffer.write(contents[".json"])
        else:
            angles.print_fit(PipeConsole(), study, origin, Locale(language=lang))
