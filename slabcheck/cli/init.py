"""`slabcheck init`"""

import os
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from slabcheck.cli import options
from slabcheck.cli.streams import writing_to
from slabcheck.inputs.errors import InputError
from slabcheck.inputs.folders import Kind
from slabcheck.report.locale import Language, Locale
from slabcheck.report.saving import check_targets, save
from slabcheck.sheet.phrase import Phrase

_USUAL_NAMES = {Kind.PUNCH: "project.toml", Kind.DEFLECT: "slab.toml", Kind.FLOOR: "floor.toml"}


def init(
    kind: Annotated[Kind, typer.Argument(help="The command that the file is for.")],
    path: Annotated[Path | None, typer.Argument(help="Where to write it.")] = None,
    lang: options.Lang = Language.ENGLISH,
) -> None:
    """Write a commented starter file: project.toml, slab.toml or floor.toml.

    \b
    Examples:
      slabcheck init punch
      slabcheck init punch roof.toml
      slabcheck init floor --lang zh
    """
    target = path or Path(_USUAL_NAMES[kind])
    if os.path.lexists(target):
        raise InputError.about(target, "exists, and is left as it is. Give another name")
    check_targets([target], [], [".toml"])
    name = f"{kind}.toml" if lang is Language.ENGLISH else f"{kind}.{lang}.toml"
    save({target: files("slabcheck").joinpath("starters", name).read_bytes()})
    done = Phrase("Wrote {file}. Now run: slabcheck {kind} {file}", file=str(target), kind=kind)
    with writing_to("stdout"):
        typer.echo(Locale(language=lang).say(done))
