"""The language of this run: from --lang, else the input file, else the environment."""

from collections.abc import Iterable
from contextvars import ContextVar
from typing import NamedTuple

import typer

from slabcheck.report.locale import Language, Locale


class _Choice(NamedTuple):
    language: Language
    by_flag: bool


# An error may be printed from anywhere, even after its command has ended.
_CHOICE: ContextVar[_Choice | None] = ContextVar("language", default=None)


def take_option(context: typer.Context, language: Language) -> Language:
    source = context.get_parameter_source("lang")
    _CHOICE.set(_Choice(language, by_flag=source is not None and source.name == "COMMANDLINE"))
    return language


def follow_files(stated: Iterable[str]) -> None:
    """A run has one language, so the first file that states one decides."""
    choice = _CHOICE.get()
    if not (choice and choice.by_flag) and (name := next(filter(None, stated), None)):
        _CHOICE.set(_Choice(Language(name), by_flag=False))


def spoken() -> Locale:
    choice = _CHOICE.get()
    return Locale(language=choice.language) if choice else Locale()
