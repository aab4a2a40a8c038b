"""Which layers hold the slab, the columns, the walls and the openings."""

import re
from collections.abc import Collection, Mapping, Sequence
from enum import StrEnum
from fnmatch import fnmatchcase

from slabcheck.inputs.errors import BadValueError
from slabcheck.sheet.phrase import Phrase


class Role(StrEnum):
    SLAB = "slab"
    COLUMN = "column"
    WALL = "wall"
    OPENING = "opening"


def _words(latin: str, chinese: str) -> re.Pattern[str]:
    return re.compile(f"(?<![a-z])(?:{latin})(?![a-z])|{chinese}")


# In the order in which they are tried: 板洞边线 names the slab, but is the rim of an opening.
_NAMES = {
    Role.OPENING: _words(r"open(ing)?s?|opng|holes?|voids?|shafts?|penetrations?", "洞|孔"),
    Role.COLUMN: _words(r"col(s|u|mn|mns|umn|umns)?|pillars?", "柱"),
    Role.WALL: _words(r"(shear|s)?walls?|cores?", "墙|核心筒"),
    Role.SLAB: _words(r"slabs?(edge)?|eos|floor(edge)?|flor|deck|outline|boundary", "板|轮廓"),
}
_BEARING = _words(
    r"s|shear(walls?)?|str(uc|uct|uctural)?|conc(rete)?|rc|cores?", "砼|混凝土|剪力|核心|结构|挡土"
)
_SHAFTS = _words(r"stair(s|case|well)?|strs|lifts?|elevators?|evtr|risers?|ramps?", "梯|井|坡道")
_SOMETHING_ELSE = _words(
    r"te?xt|dims?|iden|anno|tags?|labels?|notes?|marks?|nums?|rebar|rein\w*|bars?|grids?|axis"
    r"|caps?|capitals?|drops?|heads?|above|over|upper|strips?|loads?|beams?|piles?|footings?"
    r"|part\w*|mason\w*|brick|block|curtain|stud|fin\w*|doors?|windows?|cent(re|er)(line)?|cl",
    "标注|编号|文字|尺寸|筋|轴|网|帽|托板|上层|上柱|梁|荷载|填充墙|砖|砌|隔墙|幕墙|门|窗|板带|构造|配|厚|桩|基础",
)


def choose_layers(
    names: Collection[str], wanted: Mapping[str, Sequence[str] | None]
) -> dict[Role, list[str]]:
    """A role that the user gave layers has only those. An unknown layer raises `ValueError`."""
    chosen = {Role(role): _named(names, each) for role, each in wanted.items() if each}
    free = [name for name in names if not any(name in taken for taken in chosen.values())]
    guessed = {role: [name for name in free if _role_of(name) is role] for role in Role}
    # Beside walls that are called structural, the others are the architect's partitions.
    bearing = [name for name in guessed[Role.WALL] if _BEARING.search(_own_name(name))]
    return guessed | {Role.WALL: bearing or guessed[Role.WALL]} | chosen


def is_called_bearing(name: str) -> bool:
    return bool(_BEARING.search(_own_name(name)))


def may_hold_voids(name: str) -> bool:
    return bool(_SHAFTS.search(_own_name(name)))


def _own_name(layer: str) -> str:
    """Without the prefix that an external reference gives it."""
    return re.split(r"\$\d+\$|\|", layer)[-1].lower()


def _role_of(layer: str) -> Role | None:
    name = _own_name(layer)
    role = next((role for role, words in _NAMES.items() if words.search(name)), None)
    if _SOMETHING_ELSE.search(name) or (role is Role.WALL and re.match("a[-_ ]", name)):
        return None
    # A door is a hole in a wall, and none in the slab.
    return None if role is Role.OPENING and _NAMES[Role.WALL].search(name) else role


def _named(names: Collection[str], patterns: Sequence[str]) -> list[str]:
    found: list[str] = []
    for pattern in (each.lower() for each in patterns):
        matches = [
            name
            for name in names
            if pattern == name.lower() or fnmatchcase(_own_name(name), pattern)
        ]
        if not matches and pattern != "none":
            raise BadValueError(
                'has nothing on a layer "{pattern}". {layers}',
                pattern=pattern,
                layers=listing(names),
            )
        found += matches
    return [*dict.fromkeys(found)]


def listing(names: Collection[str]) -> Phrase:
    return (
        Phrase("Its layers are {names}", names=", ".join(sorted(names)))
        if names
        else Phrase("Its layers are empty")
    )
