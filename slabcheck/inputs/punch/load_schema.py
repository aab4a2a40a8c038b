"""The keys that give a connection its loads, written out or from a table."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, model_validator

from slabcheck.inputs import fields as f
from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.fields import Entry, pair_of, reading, spelled
from slabcheck.inputs.outlines import Angle
from slabcheck.inputs.quantities import Measure, split_unit, unit_size
from slabcheck.inputs.tables.naming import TableEntry
from slabcheck.sheet.units import Dimension, UnitSystem


def _as_actions(raw: object) -> object:
    """A lone value is an area load, unless its unit makes it a force."""
    if isinstance(raw, dict):
        return raw
    is_force = isinstance(raw, str) and unit_size(split_unit(raw)[1], Dimension.FORCE)
    return {"V" if is_force else "q": raw}


class ActionsEntry(Entry):
    V: f.SignedForce | None = None
    Mx: f.Moment | None = None
    My: f.Moment | None = None
    q: f.AreaLoad | None = None
    strip_moments: (
        Annotated[
            tuple[float, float], pair_of(Measure(Dimension.MOMENT_PER_WIDTH, 0, 1e9, signed=True))
        ]
        | None
    ) = None


LoadPart = Annotated[
    ActionsEntry, BeforeValidator(_as_actions, json_schema_input_type=ActionsEntry | f.Number)
]
MomentsAbout = Annotated[Literal["column", "perimeter"], spelled()]


class CaseEntry(ActionsEntry):
    dead: LoadPart | None = None
    live: LoadPart | None = None
    moments_about: MomentsAbout | None = None
    seismic: bool | None = None


class LoadEntry(CaseEntry):
    name: f.Text | None = None


def _read_scale(raw: object, units: UnitSystem) -> float:
    scale = Measure(Dimension.NONE, 1e-9, 1e9, signed=True)(raw, units)
    if scale == 0:
        raise BadValueError("cannot be zero. Write -1 to reverse the sign, or leave it out")
    return scale


class ScaleEntry(Entry):
    V: Annotated[float, reading(_read_scale)] = 1.0
    Mx: Annotated[float, reading(_read_scale)] = 1.0
    My: Annotated[float, reading(_read_scale)] = 1.0


def _read_names(raw: object, units: UnitSystem) -> list[str]:
    return [f.read_text(name, units) for name in (raw if isinstance(raw, list) else [raw])]


def _read_groups(raw: object, units: UnitSystem) -> list[str | list[str]]:
    return [
        _read_names(group, units) if isinstance(group, list) else f.read_text(group, units)
        for group in (raw if isinstance(raw, list) else [raw])
    ]


_Names = Annotated[list[str], reading(_read_names, str | list[str])]
_Groups = Annotated[list[str | list[str]], reading(_read_groups, str | list[str | list[str]])]


class CasesEntry(Entry):
    dead: _Names | None = None
    live: _Groups | None = None
    design: _Names | None = None
    ignore: _Names | None = None
    seismic: _Names | None = None

    @model_validator(mode="after")
    def _has_both_parts(self) -> "CasesEntry":
        if (self.dead is not None or self.live is not None) and (
            not self.dead or self.live is None
        ):
            raise BadValueError(
                "needs both dead and live. If there is no live load, write live = []"
            )
        return self


class ForceTableEntry(TableEntry):
    program: Annotated[Literal["etabs"], spelled()] | None = None
    angles: dict[str, Angle] | None = None
    geometry: f.Text | None = None
    cases: CasesEntry | None = None
    scale: ScaleEntry | None = None
    moments_about: MomentsAbout | None = None
    seismic: bool | None = None

    @model_validator(mode="after")
    def _suits_its_program(self) -> "ForceTableEntry":
        if self.program and (self.scale or self.moments_about):
            raise BadValueError("takes its signs from the program. Remove scale and moments_about")
        if self.angles is not None and not self.program:
            raise BadValueError('has angles, which are for program = "etabs". Remove them')
        if self.geometry is not None and not self.program:
            raise BadValueError('has geometry, which is for program = "etabs". Remove it')
        if self.seismic is not None and self.cases and self.cases.seismic is not None:
            raise BadValueError("has both seismic and cases.seismic. Keep one")
        return self
