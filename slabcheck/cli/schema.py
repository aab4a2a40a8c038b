"""`slabcheck schema`"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from slabcheck.cli import options
from slabcheck.cli.streams import writing_to
from slabcheck.inputs.folders import Kind
from slabcheck.report.formats.data import as_json
from slabcheck.report.locale import Language
from slabcheck.report.saving import check_targets, save


def schema(
    kind: Annotated[Kind | None, typer.Argument(help="One command's files. Default: all.")] = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="PATH", help="Write it to a .json file.")
    ] = None,
    lang: options.Lang = Language.ENGLISH,
) -> None:
    """Print the JSON Schema of the input files, for completion in an editor.

    \b
    Example:
      slabcheck schema punch -o schema.json
    Then start the TOML file with the line:
      #:schema ./schema.json
    """
    from slabcheck.inputs.json_schema import json_schema

    text = as_json(json_schema([kind] if kind else list(Kind)))
    if out:
        check_targets([out], [], [".json"])
        save({out: text})
    else:
        with writing_to("stdout"):
            sys.stdout.buffer.write(text)
