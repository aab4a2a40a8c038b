"""The command line: each command reads, runs, shows and exits."""

import sys
from contextlib import suppress
from copy import copy
from typing import Annotated

import typer

from slabcheck.cli.deflect import deflect
from slabcheck.cli.fit_angle import fit_angle
from slabcheck.cli.floor import floor
from slabcheck.cli.importing import import_file
from slabcheck.cli.init import init
from slabcheck.cli.punch import punch
from slabcheck.cli.schema import schema
from slabcheck.cli.streams import is_closed_pipe, prepare_streams, print_problems, writing_to
from slabcheck.cli.validate import validate
from slabcheck.inputs.errors import InputError
from slabcheck.version import __version__

_ONLY_PRINTING = frozenset({"-h", "--help", "--version"})

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (punch, deflect, floor, validate, fit_angle, init, schema):
    app.command(command.__name__.replace("_", "-"))(command)
app.command("import")(import_file)


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"slabcheck {__version__}")
        raise typer.Exit


@app.callback()
def _overview(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Design checks for reinforced-concrete slabs.

    \b
    To start:
      slabcheck init punch
      slabcheck punch project.toml

    Exit status: 0 passes, 1 something fails, 2 bad input or an item left unchecked.
    """


def _app_for(arguments: list[str]) -> typer.Typer:
    """With only the command that is named, as Typer builds the options of all that it has."""
    own, commands = copy(app), app.registered_commands
    own.registered_commands = [
        each for each in commands if [each.name] == arguments[:1]
    ] or commands
    return own


def run() -> None:
    prepare_streams()
    try:
        with writing_to("stdout"):
            _app_for(sys.argv[1:])(prog_name="slabcheck")
    except InputError as error:
        print_problems(error.problems)
        raise SystemExit(2) from None
    except SystemExit as stop:
        # Where its own help or usage meets a closed pipe, Click exits with 1.
        if not is_closed_pipe(stop.__context__):
            raise
    finally:
        # Click's usage may still wait in the buffer, and Python exits with 120 if it cannot flush.
        with suppress(InputError), writing_to("stderr"):
            pass
    raise SystemExit(0 if _ONLY_PRINTING.intersection(sys.argv[1:]) else 2)
