"""Standard output and standard error, which may be a terminal, a pipe that closes, or a log."""

import errno
import io
import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from rich.console import Console
from rich.text import Text

from slabcheck.cli.language import spoken
from slabcheck.inputs.errors import InputError, Problem, printable, system_reason
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Detail, Phrase

_MOST_PROBLEMS = 200
_SECONDS_BEFORE_PROGRESS = 1.0


class PipeConsole(Console):
    """Leaves a closed pipe to `writing_to`. Rich would exit with 1, which here means a failure."""

    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


def prepare_streams() -> None:
    """A terminal or a log that cannot show λ or Chinese gets a stand-in for it, not a crash."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.TextIOWrapper(io.BytesIO(), encoding="utf-8"))
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


@contextmanager
def writing_to(stream_name: str) -> Iterator[None]:
    """A reader that has seen enough, as `head` has, changes nothing, not even the exit status."""
    stream = getattr(sys, stream_name)
    try:
        yield
        stream.flush()
    except OSError as error:
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not is_closed_pipe(error):
            raise InputError.about(
                stream_name, "cannot be written: {reason}", reason=system_reason(error)
            ) from None


def is_closed_pipe(error: BaseException | None) -> bool:
    """Windows reports one as an invalid argument."""
    return isinstance(error, BrokenPipeError) or getattr(error, "errno", None) == errno.EINVAL


def print_problems(problems: Sequence[Problem]) -> None:
    locale = spoken()
    lines = [locale.say_problem(problem) for problem in problems[:_MOST_PROBLEMS]]
    if len(problems) > _MOST_PROBLEMS:
        lines.append(locale.say(Phrase("and {count} more", count=len(problems) - _MOST_PROBLEMS)))
    _print_labelled(Text(locale.say(Phrase("error: ")), "bold red"), lines)


def print_notes(notes: Iterable[Detail]) -> None:
    say = spoken().say
    _print_labelled(Text(say(Phrase("note: ")), "bold"), (printable(say(note)) for note in notes))


def _print_labelled(label: Text, lines: Iterable[str]) -> None:
    console = PipeConsole(stderr=True)
    with writing_to("stderr"):
        for line in lines:
            console.print(Text.assemble(label, line), soft_wrap=True)


@dataclass
class Progress:
    doing: Detail = ""


@contextmanager
def progress(*, wanted: bool) -> Iterator[Progress]:
    """A line that says what is being done. It appears on a terminal only, and only after a wait."""
    state, done = Progress(), threading.Event()
    watcher = threading.Thread(target=_show_progress, args=(state, done, spoken()), daemon=True)
    if wanted and sys.stderr.isatty():
        watcher.start()
    try:
        yield state
    finally:
        done.set()
        if watcher.is_alive():
            watcher.join()


def _show_progress(state: Progress, done: threading.Event, locale: Locale) -> None:
    start = time.monotonic()
    if done.wait(_SECONDS_BEFORE_PROGRESS):
        return
    with Console(stderr=True).status("") as status:
        while not done.is_set():
            status.update(
                Text(f"{printable(locale.say(state.doing))}, {time.monotonic() - start:.0f} s")
            )
            done.wait(0.2)
