"""The Python interface. It does what the commands do."""

import io
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from rich.console import Console

from slabcheck import jobs
from slabcheck.inputs.files import stated_language
from slabcheck.report.locale import Language, Locale
from slabcheck.report.run import Run
from slabcheck.report.saving import save_run
from slabcheck.report.terminal import print_explanation
from slabcheck.report.view import Report


class Result:
    """What came of checking one file. Get one from a `check_` function.

    `explain` and `write` follow the file's `lang`, unless they are given one.
    """

    def __init__(self, report: Report) -> None:
        self._report = report
        self._language = stated_language(report.sources[0].path) or Language.ENGLISH

    @property
    def status(self) -> Literal["pass", "fail", "not_checked"]:
        return self._report.status.value

    @property
    def exit_status(self) -> int:
        """What the command would exit with: 0, 1 or 2."""
        return self._report.exit_status

    def to_dict(self, *, steps: bool = False) -> dict[str, Any]:
        """The result document, as `--json` prints it."""
        return self._report.document(steps=steps)

    def explain(self, item_id: str, *, lang: Literal["en", "zh"] | None = None) -> str:
        """One item step by step, as `--explain` prints it. An unknown id raises `KeyError`."""
        item = {item.id: item for item in self._report.items}[item_id]
        text = io.StringIO()
        locale = Locale(self._report.settings.units, Language(lang or self._language))
        print_explanation(Console(file=text, width=100, color_system=None), item, locale)
        return text.getvalue()

    def write(
        self,
        path: str | PathLike[str],
        *,
        steps: bool = False,
        lang: Literal["en", "zh"] | None = None,
        verbose: bool = False,
    ) -> None:
        """Write the result in the format of the path's extension, as `-o` does."""
        save_run(
            Run([self._report], steps, Language(lang or self._language), verbose=verbose),
            [Path(path)],
        )


def check_punching(
    path: str | PathLike[str],
    *,
    codes: Sequence[str] | None = None,
    strict: bool = False,
    design: bool = False,
    nominal: bool = False,
) -> Result:
    """Check the connections of a project file. Bad input raises `InputError`."""
    return Result(
        jobs.punch(Path(path), _listed(codes), strict=strict, design=design, nominal=nominal)
    )


def check_deflection(
    path: str | PathLike[str], *, codes: Sequence[str] | None = None, design: bool = False
) -> Result:
    """Check the slabs of a file. Bad input raises `InputError`."""
    return Result(jobs.deflect(Path(path), _listed(codes), design=design))


def check_floor(
    path: str | PathLike[str],
    *,
    codes: Sequence[str] | None = None,
    strict: bool = False,
    design: bool = False,
    nominal: bool = False,
    export: str | PathLike[str] | None = None,
) -> Result:
    """Analyse a flat slab, and check its columns and bays. Bad input raises `InputError`.

    `export` names a project file to which the connections are written.
    """
    target = None if export is None else Path(export)
    return Result(
        jobs.floor(
            Path(path), _listed(codes), strict=strict, design=design, nominal=nominal, export=target
        )
    )


def _listed(codes: Sequence[str] | None) -> Sequence[str] | None:
    return [codes] if isinstance(codes, str) else codes
