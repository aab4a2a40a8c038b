"""How codes are shown beside one another, for punching and for deflection alike."""

from collections.abc import Iterable, Mapping
from typing import Protocol

from slabcheck.model.project import Settings
from slabcheck.model.status import Status
from slabcheck.report.locale import utilisation
from slabcheck.report.view import Cell, TableColumn
from slabcheck.sheet.phrase import Phrase

MARKS = Phrase("* fails that code    – not checked")


class Named(Protocol):
    @property
    def name(self) -> str: ...


class Utilised(Protocol):
    @property
    def utilisation(self) -> float | None: ...


def greatest_utilisation(codes: Mapping[str, Utilised], settings: Settings) -> float | None:
    """Among the codes that decide. `codes` is empty for an item that no code was tried on."""
    deciding = (codes[code_id].utilisation for code_id in settings.deciding_codes if codes)
    return max((value for value in deciding if value is not None), default=None)


def design_code_first(code_ids: Iterable[str], settings: Settings) -> list[str]:
    return sorted(code_ids, key=lambda code_id: code_id != settings.design_code)


def code_columns(labels: Iterable[str]) -> list[TableColumn]:
    """Each cell ends in a mark or a space, and so does its heading."""
    return [TableColumn(f"{label} ", numeric=True) for label in labels]


def utilisation_cell(status: Status, ratio: float | None) -> Cell:
    if status is Status.NOT_CHECKED or ratio is None:
        return Cell("– ")
    if status is Status.FAIL:
        return Cell(f"{utilisation(ratio)}*", Status.FAIL)
    return Cell(f"{utilisation(ratio)} ")


def code_title(name: str, code_id: str, settings: Settings) -> Phrase:
    if code_id == settings.design_code:
        return Phrase("{code}, the design code", code=name)
    return Phrase("{code}", code=name)


def deciding_remark(settings: Settings, codes: Mapping[str, Named]) -> Phrase:
    if settings.design_code:
        return Phrase("{code} decides the verdict.", code=codes[settings.design_code].name)
    if settings.omits_design_code:
        return Phrase("The design code was left out, so this is not its verdict: the others count.")
    return Phrase("There is no design code: every code that could be evaluated counts.")
