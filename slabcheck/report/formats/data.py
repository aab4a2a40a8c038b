"""JSON, TOML and CSV. The same input always gives the same bytes."""

import csv
import io
from collections.abc import Sequence
from typing import Any

import tomli_w
from pydantic_core import to_json

from slabcheck.report.run import Run, file_of
from slabcheck.report.view import Document, Record, Report


def as_json(document: Document) -> bytes:
    return to_json(document, indent=2) + b"\n"


def as_toml(document: Document) -> bytes:
    """TOML has no null, so a key without a value is left out."""
    return tomli_w.dumps(_without_nulls(document)).encode()


def records(run: Run) -> list[Record]:
    rows: list[Record] = []
    for outcome in run.outcomes:
        if isinstance(outcome, Report):
            file: Record = {"file": file_of(outcome)} if run.is_batch else {}
            units: Record = {"units": outcome.settings.units.name}
            rows += [file | row | units for item in outcome.items for row in item.records()]
        else:
            rejected: Record = {"file": file_of(outcome), "status": outcome.status.value}
            rows += [rejected | {"reason": str(problem)} for problem in outcome.problems]
    return rows


def columns_of(rows: Sequence[Record]) -> list[str]:
    return list(dict.fromkeys(key for row in rows for key in row))


def as_csv(rows: Sequence[Record]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, columns_of(rows), lineterminator="\n")
    writer.writeheader()
    writer.writerows({key: _inert(value) for key, value in row.items()} for row in rows)
    # Without the mark, Excel reads anything beyond ASCII in the local code page.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _inert(value: object) -> object:
    """A spreadsheet would run text that starts like a formula."""
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")):
        return f"'{value}"
    return value


def _without_nulls(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nulls(inner) for key, inner in value.items() if inner is not None}
    return [_without_nulls(inner) for inner in value] if isinstance(value, list) else value
