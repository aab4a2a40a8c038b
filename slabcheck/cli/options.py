"""The arguments and options that commands share."""

from pathlib import Path
from typing import Annotated

import typer

from slabcheck.cli.language import take_option
from slabcheck.report.formats import WRITERS
from slabcheck.report.locale import Language

Files = Annotated[
    list[Path], typer.Argument(metavar="FILE...", help="TOML files to check, or folders of them.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the result document, and nothing else.")]
Out = Annotated[
    list[Path] | None,
    typer.Option(
        "--out", "-o", metavar="PATH", help=f"Write the result as {', '.join(WRITERS)}. Repeatable."
    ),
]
Codes = Annotated[
    list[str] | None, typer.Option("--code", metavar="ID", help="Run only this code. Repeatable.")
]
Explain = Annotated[
    list[str] | None,
    typer.Option("--explain", metavar="ID", help="Show one item step by step. Repeatable."),
]
Steps = Annotated[bool, typer.Option("--steps", help="Put every step in the result document.")]
Lang = Annotated[
    Language,
    typer.Option(
        "--lang",
        envvar="SLABCHECK_LANG",
        callback=take_option,
        case_sensitive=False,
        help="Language of messages, tables and reports. It overrides a file's lang.",
    ),
]
MaxUtilisation = Annotated[
    float | None,
    typer.Option(
        "--max-utilisation",
        "--max-utilization",
        metavar="RATIO",
        help="Fail anything with a higher utilisation, such as 0.9.",
    ),
]
FailuresOnly = Annotated[
    bool, typer.Option("--failures-only", help="List only what fails or was not checked.")
]
Everything = Annotated[
    bool, typer.Option("--all", help="List every item of a large run, and not only the worst.")
]
Verbose = Annotated[
    bool,
    typer.Option(
        "--verbose", "-v", help="Show every table and note, and print all of them in a report."
    ),
]
Quiet = Annotated[
    bool, typer.Option("--quiet", "-q", help="Print only errors. The exit status tells the rest.")
]
Strict = Annotated[
    bool,
    typer.Option("--strict", help="Fail a connection that passes the code but is at risk."),
]
Design = Annotated[
    bool, typer.Option("--design", help="Give the least change of each kind that cures a failure.")
]
Nominal = Annotated[
    bool, typer.Option("--nominal", help="Add the formulas of Zheng et al. 2022, as printed.")
]
Tests = Annotated[
    Path, typer.Argument(metavar="TESTS.csv", help="A table of tests: text or .xlsx.")
]
Plot = Annotated[
    Path | None, typer.Option("--plot", metavar="PATH", help="Draw plots, as .png, .svg or .pdf.")
]
