"""`slabcheck validate`"""

import sys
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Annotated

import typer

from slabcheck.cli import options
from slabcheck.cli.streams import PipeConsole, writing_to
from slabcheck.inputs.errors import InputError
from slabcheck.report.formats.data import as_csv, as_json, as_toml
from slabcheck.report.locale import Language, Locale
from slabcheck.report.saving import check_targets, save

DATA_FORMATS = (".json", ".toml", ".csv")
IMAGE_FORMATS = (".png", ".svg", ".pdf")

_Out = Annotated[
    list[Path] | None,
    typer.Option(
        "--out", "-o", metavar="PATH", help="Write the result as .json, .toml, .csv. Repeatable."
    ),
]
_Models = Annotated[
    list[str] | None, typer.Option("--code", metavar="ID", help="Run only this model. Repeatable.")
]
_Explain = Annotated[
    list[str] | None,
    typer.Option("--explain", metavar="ID", help="Show one model's figures in full. Repeatable."),
]


def validate(
    tests: options.Tests,
    json: options.Json = False,
    out: _Out = None,
    plot: options.Plot = None,
    code: _Models = None,
    explain: _Explain = None,
    lang: options.Lang = Language.ENGLISH,
) -> None:
    """Measure the codes and the failure-mode method against laboratory tests.

    The table needs column_shape (square, round or rectangular), column_x, d, fc (cylinder) and
    V_test, in mm, MPa and kN. Most models also need fy, rho_percent and shear_span. It may have
    series, specimen, column_y, mode (punching, bending-punching or flexure), and an eccentricity
    in mm or a moment in kN·m.

    \b
    Examples:
      slabcheck validate tests.csv
      slabcheck validate tests.csv --explain gb50010
      slabcheck validate tests.csv -o specimens.csv --plot tests.png
    """
    from slabcheck.inputs.laboratory.loads import read_load_tests
    from slabcheck.report.validation import document, tables
    from slabcheck.report.validation.page import print_page
    from slabcheck.validation.models import MODEL_NAMES
    from slabcheck.validation.study import run_study

    check_outputs(tests, out, plot)
    models = _chosen("--code", code, MODEL_NAMES) or list(MODEL_NAMES)
    explained = _chosen("--explain", explain, models)
    rows, origin = read_load_tests(tests)
    study = run_study(rows, models)

    result = document.study_document(study, origin)
    writers = {
        ".json": lambda: as_json(result),
        ".toml": lambda: as_toml(result),
        ".csv": lambda: as_csv(document.study_records(study)),
    }
    files = {target: writers[target.suffix.lower()]() for target in out or ()}
    if plot:
        from slabcheck.report.validation import plots

        files[plot] = plots.as_image(plots.study_figure(study), origin.title, plot)
    save(files)
    in_full = [table for model in explained for table in tables.model_in_full(study, model)]
    with writing_to("stdout"):
        if json:
            sys.stdout.buffer.write(as_json(result))
        else:
            print_page(
                PipeConsole(), origin, in_full or tables.overview(study), Locale(language=lang)
            )


def check_outputs(tests: Path, out: Sequence[Path] | None, plot: Path | None) -> None:
    check_targets(out or (), [tests], DATA_FORMATS)
    check_targets([plot] if plot else [], [tests], IMAGE_FORMATS)


def _chosen(flag: str, wanted: Sequence[str] | None, known: Collection[str]) -> list[str]:
    for model in wanted or ():
        if model not in known:
            raise InputError.about(
                flag,
                '"{model}" is not among the models. They are {known}',
                model=model,
                known=", ".join(known),
            )
    return [model for model in known if model in (wanted or ())]
