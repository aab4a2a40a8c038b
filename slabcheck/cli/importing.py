"""`slabcheck import`"""

import os
from pathlib import Path
from typing import Annotated, Any

import typer

from slabcheck.cli import options
from slabcheck.cli.streams import progress, writing_to
from slabcheck.inputs.errors import InputError, printable
from slabcheck.report.earlier_results import is_untouched_import, with_seal
from slabcheck.report.locale import Language, Locale
from slabcheck.report.saving import check_targets, save
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import UnitSystem


def _layers(flag: str, holding: str) -> Any:
    help_text = f"A drawing's layer of {holding}, or none. Repeatable; * stands for any letters."
    return typer.Option(flag, metavar="LAYER", help=help_text)


_EXPORTS = (".xlsx", ".xlsm", ".xls", ".csv")
_File = Annotated[Path, typer.Argument(metavar="FILE", help="A .dxf plan, or an ETABS export.")]
_Out = Annotated[
    list[Path], typer.Option("--out", "-o", metavar="PATH", help="What to write. Repeatable.")
]
_Units = Annotated[
    str | None, typer.Option("--units", metavar="UNIT", help="Of a drawing: mm, cm, m, in or ft.")
]
_Floor = Annotated[
    int | None, typer.Option("--floor", metavar="N", help="Which of a drawing's several floors.")
]


def import_file(
    file: _File,
    out: _Out,
    slab: Annotated[list[str] | None, _layers("--slab-layer", "the slab's outline")] = None,
    columns: Annotated[list[str] | None, _layers("--column-layer", "columns")] = None,
    walls: Annotated[list[str] | None, _layers("--wall-layer", "bearing walls")] = None,
    openings: Annotated[list[str] | None, _layers("--opening-layer", "openings")] = None,
    units: _Units = None,
    floor: _Floor = None,
    lang: options.Lang = Language.ENGLISH,
) -> None:
    """Read another program's file. What it lacks is marked for you to fill in.

    \b
    From a DXF plan, a floor file, and a picture of what was understood:
      slabcheck import plan.dxf -o floor.toml -o plan.svg
    From an ETABS export, a project, and the forces at its joints:
      slabcheck import model.xlsx -o project.toml -o forces.csv
    """
    if file.suffix.lower() == ".dwg":
        raise InputError.about(file, "is a DWG drawing. Save it as DXF, and import that")
    if file.suffix.lower() not in (".dxf", *_EXPORTS):
        raise InputError.about(
            file,
            "is of no kind that can be imported. Give a .dxf plan, or an ETABS export as .xlsx",
        )
    layers = {"slab": slab, "column": columns, "wall": walls, "opening": openings}
    is_drawing = file.suffix.lower() == ".dxf"
    if not is_drawing and (units or floor or any(layers.values())):
        raise InputError.about(file, "is no drawing. Leave out --units, --floor and the layers")
    # A table of forces has no room for a seal, so it is judged once its content is known.
    kinds = (".toml", ".svg" if is_drawing else ".csv")
    check_targets(out, [file], kinds, lambda p: _is_table(p) or is_untouched_import(p))
    with progress(wanted=True) as state:
        state.doing = Phrase("Reading {file}", file=str(file))
        contents, remarks, system = (
            _from_drawing(file, layers, units, floor, out, lang)
            if is_drawing
            else _from_etabs(file, out, lang)
        )
    tables = [*filter(_is_table, out)]
    check_targets(tables, [file], kinds, lambda path: path.read_bytes() in (b"", contents[path]))
    locale = Locale(system, lang)
    save({target: with_seal(contents[target], target) for target in out})
    remarks += [Phrase("Wrote {file}.", file=str(target)) for target in out]
    with writing_to("stdout"):
        for remark in remarks:
            typer.echo(printable(locale.say(remark)))


def _from_drawing(
    file: Path,
    layers: dict[str, list[str] | None],
    units: str | None,
    floor: int | None,
    out: list[Path],
    language: Language,
) -> tuple[dict[Path, bytes], list[Phrase], UnitSystem]:
    from slabcheck.inputs.drawings.plan import read_plan
    from slabcheck.report.drawing.imported import imported_plan
    from slabcheck.report.imported_floor import as_floor_file

    only_a_picture = all(target.suffix.lower() == ".svg" for target in out)
    plan = read_plan(file, layers, units, floor, every_floor=only_a_picture)
    locale = Locale(plan.units, language)
    contents = {".toml": as_floor_file(plan, locale), ".svg": imported_plan(plan, locale)}
    return {to: contents[to.suffix.lower()].encode() for to in out}, [*plan.remarks], plan.units


def _from_etabs(
    file: Path, out: list[Path], language: Language
) -> tuple[dict[Path, bytes], list[Phrase], UnitSystem]:
    from slabcheck.report.imported_building import ImportedBuilding

    building, contents = ImportedBuilding(file, language), {}
    for target in sorted(out, key=_is_table):
        if _is_table(target):
            contents[target] = building.as_forces()
        else:
            contents[target] = building.as_project(_path_from(target.parent, file)).encode()
    return contents, [*dict.fromkeys(building.remarks)], building.locale.units


def _is_table(path: Path) -> bool:
    return path.suffix.lower() == ".csv"


def _path_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()
