"""The tables of an export, by the names that ETABS gives them."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from slabcheck.inputs.errors import English, InputError, Problem, phrase_of
from slabcheck.inputs.tables import Dialect, Field, Table, TableFile
from slabcheck.inputs.tables.headings import spelling
from slabcheck.inputs.tables.reading import NO_ROWS
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.term import Array
from slabcheck.sheet.units import SI, Dimension

LENGTH, FORCE, MOMENT = Dimension.LENGTH, Dimension.FORCE, Dimension.MOMENT
_LONGEST_SHEET_NAME = 31


class Layout(NamedTuple):
    title: str
    """As in the program's list of tables."""
    fields: tuple[Field, ...]
    sheets: tuple[str, ...] = ()
    """What its sheet may be called, besides its title."""


def _needed(key: str, *aliases: str) -> Field:
    return Field(key, required=True, aliases=aliases)


def _numbers(dimension: Dimension, *keys: str) -> Iterator[Field]:
    return (Field(key, dimension, required=True) for key in keys)


_STORY, _NAME, _UNIQUE = _needed("Story"), _needed("Name"), _needed("Unique Name")
_LABEL, _MATERIAL = _needed("Label", "ColumnBay", "BeamBay", "BraceBay"), _needed("Material")
_LINE = (_STORY, _LABEL, _needed("UniquePtI"), _needed("UniquePtJ"))
_AREA = (_STORY, _UNIQUE, *(Field(f"UniquePt{n}", required=n < 4) for n in (1, 2, 3, 4)))
_SECTIONS = "Frame Section Property Definitions - Concrete "

FORCES = Layout(
    "Element Forces - Columns",
    (
        *(_STORY, _needed("Column"), _needed("Output Case", "Load Case/Combo")),
        *(Field("Case Type"), Field("Step Type"), Field("Step Number")),
        *_numbers(LENGTH, "Station"),
        *_numbers(FORCE, "P", "V2", "V3"),
        *_numbers(MOMENT, "M2", "M3"),
    ),
    ("Column Forces",),
)
STOREYS = Layout("Story Definitions", (_NAME, *_numbers(LENGTH, "Height")), ("Story Data",))
POINTS = Layout("Point Object Connectivity", (_UNIQUE, *(Field(key, LENGTH) for key in "XYZ")))
COLUMNS = Layout("Column Object Connectivity", _LINE)
BEAMS = Layout("Beam Object Connectivity", _LINE)
BRACES = Layout("Brace Object Connectivity", _LINE)
FLOORS = Layout("Floor Object Connectivity", _AREA)
WALLS = Layout("Wall Object Connectivity", _AREA)
NULL_AREAS = Layout("Null Area Object Connectivity", _AREA)
SIGNS_OF = {
    WALLS: (
        Layout("Area Assignments - Pier Labels", (_STORY,), ("Area Assigns - Pier Labels",)),
        Layout("Pier Forces", (_STORY,)),
    ),
    BRACES: (Layout("Element Forces - Braces", (_STORY,), ("Brace Forces",)),),
    BEAMS: (Layout("Element Forces - Beams", (_STORY,), ("Beam Forces",)),),
}
"""Tables that tell which storeys have such members, though not where."""
LINKS = Layout("Link Object Connectivity", (_needed("UniquePtI"), Field("UniquePtJ")))
JOINT_SUMMARY = Layout(
    "Joint Assignments - Summary",
    (_UNIQUE, Field("Restraints"), Field("Spring", aliases=("Springs", "Spring Property"))),
    ("Jt Assigns - Summary", "Joint Assigns - Summary"),
)
MESH_JOINTS = Layout(
    "Objects and Elements - Joints",
    (_needed("Element Name"), *_numbers(LENGTH, "Global X", "Global Y", "Global Z")),
)
MESH_FRAMES = Layout(
    "Objects and Elements - Frames",
    (_STORY, _needed("Object Label"), _needed("Elm JtI"), _needed("Elm JtJ")),
)
MESH_AREAS = Layout(
    "Objects and Elements - Areas",
    (
        *(_STORY, _needed("Object Type"), _needed("Object Name")),
        *(Field(f"Elm Jt{n}", required=n < 4) for n in (1, 2, 3, 4)),
    ),
)
FRAME_SECTIONS = Layout(
    "Frame Assignments - Section Properties",
    (_STORY, _LABEL, _needed("Section Property", "Analysis Section")),
    ("Frame Assigns - Sect Prop", "Frame Assigns - Summary"),
)
ANGLES = Layout(
    "Frame Assignments - Local Axes",
    (_STORY, _LABEL, *_numbers(Dimension.ANGLE, "Angle")),
    ("Frame Assigns - Local Axes",),
)
FRAME_SUMMARY = Layout(
    "Frame Assignments - Summary",
    (_STORY, _LABEL, Field("Axis Angle", Dimension.ANGLE)),
    ("Frame Assigns - Summary",),
)
INSERTION = Layout(
    "Frame Assignments - Insertion Point",
    (_STORY, _LABEL, _needed("Cardinal Point"), Field("No Transform Stiffness")),
    ("Frame Assigns - Insertion Point",),
)
RECTANGLES = Layout(
    f"{_SECTIONS}Rectangular",
    (_NAME, *_numbers(LENGTH, "Depth", "Width")),
    ("Frame Sec Def - Conc Rect",),
)
CIRCLES = Layout(
    f"{_SECTIONS}Circle", (_NAME, *_numbers(LENGTH, "Diameter")), ("Frame Sec Def - Conc Circle",)
)
AREA_SECTIONS = Layout(
    "Area Assignments - Section Properties",
    (_STORY, _UNIQUE, _needed("Section Property"), Field("Property Type")),
    ("Area Assigns - Sect Prop", "Area Assigns - Summary"),
)
SLABS = Layout(
    "Slab Property Definitions",
    (_NAME, Field("Property Type"), _MATERIAL, *_numbers(LENGTH, "Slab Thickness")),
)
CONCRETES = Layout(
    "Material Properties - Concrete Data",
    (_MATERIAL, *_numbers(Dimension.STRESS, "Fc"), Field("LtWtConc")),
    ("Mat Prop - Concrete Data",),
)
PROGRAM = Layout("Program Control", (_needed("ProgramName"), Field("ConcFrmCode")))
PATTERNS = Layout("Load Pattern Definitions", (_NAME, _needed("Type")), ("Load Patterns",))
CASES = Layout(
    "Load Case Definitions - Summary", (_NAME, _needed("Type")), ("Load Cases - Summary",)
)
STATIC_CASES = Layout(
    "Load Case Definitions - Linear Static",
    (_NAME, Field("Load Name"), Field("Load SF", Dimension.NONE)),
    ("Load Cases - Linear Static",),
)
COMBINATIONS = Layout(
    "Load Combination Definitions",
    (
        *(_NAME, _needed("Load Name", "Load Case/Combo")),
        *(Field("SF", Dimension.NONE, True, ("Scale Factor",)), Field("Type")),
    ),
    ("Load Combinations",),
)

Record = tuple[Any, ...]


class Export:
    """A workbook, or the table of column forces alone. Raises `InputError`."""

    def __init__(self, path: Path) -> None:
        self.path, self._file = path, TableFile(path)
        self.source = self._file.source
        self._sheets = {spelling(name): name for name in self._file.sheet_names}
        self._records: dict[str, list[Record]] = {}

    def __contains__(self, layout: Layout) -> bool:
        return self._sheet_of(layout) is not None

    def _sheet_of(self, layout: Layout) -> str | None:
        whole = layout.title[:_LONGEST_SHEET_NAME]
        names = (self._sheets.get(spelling(name)) for name in (whole, *layout.sheets))
        return next(filter(None, names), None)

    def missing(self, layout: Layout) -> InputError:
        return InputError.about(
            self.path, 'lacks the table "{table}". Export it too', table=layout.title
        )

    def forces(self, dialect: Dialect) -> Table:
        sheet = dialect.sheet or self._sheet_of(FORCES)
        if sheet is None and len(self._sheets) > 1:
            raise self.missing(FORCES)
        spare = ("Unique Name", "T", "Element", "Elem Station", "Location", *dialect.ignored)
        return self._file.table(FORCES.fields, dialect._replace(sheet=sheet, ignored=spare))

    def records(self, layout: Layout) -> list[Record]:
        """Its rows, with a value for each field. A table that is absent has none."""
        if layout.title not in self._records:
            self._records[layout.title] = self._read(layout) if layout in self else []
        return self._records[layout.title]

    def _read(self, layout: Layout) -> list[Record]:
        try:
            table = self._file.table(layout.fields, Dialect(sheet=self._sheet_of(layout)))
            columns = [
                numbers_of(table, field.key).tolist() if field.dimension else table.texts(field.key)
                for field in layout.fields
            ]
            table.stop_if_faulty()
        except InputError as error:
            if error.problems[0].message == NO_ROWS:
                return []
            raise InputError(_in_table(layout, each) for each in error.problems) from None
        # Where only text is read, the row of units comes through as a row of blanks.
        return [row for row in zip(*columns, strict=True) if any(map(_is_text, row))]


def _is_text(cell: object) -> bool:
    return isinstance(cell, str) and cell != ""


def _in_table(layout: Layout, problem: Problem) -> Problem:
    place = Phrase('table "{table}"', table=layout.title)
    if problem.item:
        place = Phrase("{first} {second}", first=place, second=phrase_of(problem.item))
    return problem._replace(item=English.of(place))


def numbers_of(table: Table, key: str, *, required: bool = False) -> Array:
    """The units of an export follow no system, so each column must state its own."""
    column = table.columns.get(key)
    if column and not column.units and column.dimension not in (Dimension.NONE, Dimension.ANGLE):
        table.problem(None, key, "states no unit. Keep the row of units below the headings")
    return table.numbers(key, SI, required=required)
