"""The keys that every kind of file starts with: format, title, language, units and codes."""

import dataclasses
import re
from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from operator import or_
from types import UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from annotated_types import Interval
from pydantic import BeforeValidator, create_model

from slabcheck.inputs.errors import InputError, Problem
from slabcheck.inputs.fields import Count, Entry, Factor, Text, one_of, read_text, reading
from slabcheck.inputs.quantities import plain
from slabcheck.inputs.reader import Item, Reader
from slabcheck.model.project import FORMAT, Settings
from slabcheck.sheet.units import FILE_UNITS, UnitSystem

HeaderT = TypeVar("HeaderT", bound="Header")


def _units_name(raw: object) -> str:
    return plain(str(raw)).upper()


def _read_title(raw: object, units: UnitSystem) -> str:
    return "" if raw == "" else read_text(raw, units)


class Header(Entry):
    format: Count = FORMAT
    title: Annotated[str, reading(_read_title, str)] = ""
    lang: Annotated[Literal["en", "zh"], one_of("en", "zh")] = "en"
    units: Annotated[Literal["SI", "US"], BeforeValidator(_units_name)] = "SI"
    design_code: Text | None = None
    codes: list[Text] | None = None


def read_header(
    model: type[HeaderT], document: Mapping[str, Any], file: str, body: Collection[str]
) -> Item[HeaderT]:
    """Read all but the keys in `body`. The item's reader serves for the rest of the file."""
    version = document.get("format")
    if isinstance(version, str) and re.fullmatch(r"\s*\d{1,9}(\.0*)?\s*", version):
        version = float(version)
    if isinstance(version, int | float) and FORMAT < version < 1e9:
        raise InputError(
            [
                Problem.worded(
                    file,
                    "",
                    "format",
                    "{version} is newer than this program reads ({format}). Upgrade slabcheck",
                    version=f"{version:g}",
                    format=FORMAT,
                )
            ]
        )
    reader = Reader(file, FILE_UNITS.get(_units_name(document.get("units")), FILE_UNITS["SI"]))
    header = reader.read(model, {k: v for k, v in document.items() if k not in body}, "")
    if "units" in header.faulty:
        # Every number would be misread, and reported for nothing.
        reader.stop_if_faulty()
    return header


def read_settings(
    header: Item[HeaderT], known: Collection[str], only: Sequence[str] | None
) -> Settings:
    """`only` narrows the codes. If it leaves the design code out, those that remain decide."""
    entry = header.entry
    ids = {_squeezed(code_id): code_id for code_id in known}

    def code_named(key: str, name: str) -> str:
        if _squeezed(name) not in ids:
            header.problem(
                key,
                '"{name}" is not a code. Choose from {known}',
                name=name,
                known=", ".join(known),
            )
        return ids.get(_squeezed(name), "")

    deciding = entry.design_code and code_named("design_code", entry.design_code)
    listed = [code_named("codes", name) for name in entry.codes or known]
    if entry.codes == []:
        header.problem("codes", "is empty. Name a code, or leave the key out for all of them")
    wanted = [code_named("--code", name) for name in only] if only else [*listed, deciding]
    codes = tuple(code_id for code_id in known if code_id in wanted)
    settings = Settings(codes, deciding, header.reader.units, entry.title)
    if deciding and deciding not in codes:
        return dataclasses.replace(settings, design_code=None, omits_design_code=True)
    return settings


def _squeezed(name: str) -> str:
    """So that "GB 50010" is gb50010."""
    return re.sub(r"[\s_:-]", "", plain(name)).lower()


def options_table(name: str, classes: Mapping[str, type[Any]]) -> type[Entry]:
    """The schema of `[options]`, made from each code's own dataclass."""
    tables: dict[str, Any] = {}
    for code_id, options in classes.items():
        types = get_type_hints(options, include_extras=True)
        fields: dict[str, Any] = {
            f.name: (_as_written(_bounded(f) or types[f.name]), f.default)
            for f in dataclasses.fields(options)
        }
        tables[code_id] = (create_model(f"{name}_{code_id}", __base__=Entry, **fields) | None, None)
    return create_model(name, __base__=Entry, **tables)


def _bounded(field: dataclasses.Field[Any]) -> Any:
    row = field.metadata.get("parameter")
    return row and Annotated[float, Interval(ge=row.limits[0], le=row.limits[1])] | None


def _as_written(kind: Any) -> Any:
    """A code's option is read as the other keys are: quoted or not, and in any case."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Literal:
        return Annotated[kind, one_of(*parts)]
    if kind is float or (origin is Annotated and parts[0] is float):
        return Annotated[kind, Factor]
    if origin in (Union, UnionType):
        return reduce(or_, map(_as_written, parts))
    return kind


def build_options(classes: Mapping[str, type[Any]], *tables: Entry | None) -> dict[str, object]:
    """Each code's options, key by key from the last table that sets them."""
    chosen: dict[str, dict[str, object]] = {}
    for table in filter(None, tables):
        for code_id in table.model_fields_set:
            options = getattr(table, code_id)
            chosen.setdefault(code_id, {}).update(
                {key: getattr(options, key) for key in options.model_fields_set}
            )
    return {code_id: classes[code_id](**keys) for code_id, keys in chosen.items()}
