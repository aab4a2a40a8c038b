"""`slabcheck import`"""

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


_File = Annotated[Path, typer.Argument(metavar="FILE", help="A .dxf plan.")]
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
    """
    if file.suffix.lower() == ".dwg":
        raise InputError.about(file, "is a DWG drawing. Save it as DXF, and import that")
    if file.suffix.lower() != ".dxf":
        raise InputError.about(file, "is of no kind that can be imported. Give a .dxf plan")
    check_targets(out, [file], (".toml", ".svg"), is_untouched_import)
    with progress(wanted=True) as state:
        state.doing = f"Reading {file}"
        layers = {"slab": slab, "column": columns, "wall": walls, "opening": openings}
        contents, remarks, system = _from_drawing(file, layers, units, floor, out, lang)
    locale = Locale(system, lang)
    save({target: with_seal(contents[target.suffix.lower()], target) for target in out})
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
) -> tuple[dict[str, bytes], list[Phrase], UnitSystem]:
    from slabcheck.inputs.drawings.plan import read_plan
    from slabcheck.report.drawing.imported import imported_plan
    from slabcheck.report.imported_floor import as_floor_file

    only_a_picture = all(target.suffix.lower() == ".svg" for target in out)
    plan = read_plan(file, layers, units, floor, every_floor=only_a_picture)
    locale = Locale(plan.units, language)
    contents = {".toml": as_floor_file(plan, locale), ".svg": imported_plan(plan, locale)}
    return {suffix: text.encode() for suffix, text in contents.items()}, [*plan.remarks], plan.units
