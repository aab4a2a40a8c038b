"""What an engineer chose among a code's options. No choice may go unshown."""

from dataclasses import fields
from typing import Any

from slabcheck.sheet.phrase import Detail, Phrase, joined
from slabcheck.sheet.sheet import Note, NoteKind

_ANNEXES = {"uk": Phrase("the UK annex"), "de": Phrase("the German annex")}


def chosen_options(options: Any) -> dict[str, Any]:
    """Those that differ from what the code does when it is left alone."""
    if options is None:
        return {}
    values = ((f, getattr(options, f.name)) for f in fields(options))
    return {f.name: value for f, value in values if value != f.default}


def options_notes(options: Any) -> tuple[Note, ...]:
    choices = [_choice(key, value) for key, value in chosen_options(options).items()]
    if not choices:
        return ()
    return (Note(NoteKind.OPTION, Phrase("Checked with {choices}.", choices=joined(choices))),)


def _choice(key: str, value: object) -> Detail:
    if key == "annex" and value in _ANNEXES:
        return _ANNEXES[str(value)]
    if isinstance(value, float):
        return f"{key} = {value:.10g}"
    return f'{key} = "{value}"' if isinstance(value, str) else f"{key} = {value}".lower()
