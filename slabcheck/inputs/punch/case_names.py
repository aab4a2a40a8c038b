"""What the name of a load case says of it. A name that says nothing is taken for a design load."""

import re
from collections.abc import Collection

from slabcheck.inputs.quantities import plain


def _words(latin: str, chinese: str = "(?!)") -> str:
    return rf"(?<![a-z])(?:{latin})(?![a-z])|{chinese}"


# Each pattern is compiled on its first use, as most runs need few of them.
_EARTHQUAKE = (
    r"(?<!非)(?<!无)(?:地震|抗震)|[\d+-]震|反应谱"
    r"|(?i:(?<!non)(?<!non[ -])seism|s[ií]sm[oai]|séism|quake|erdbeben|deprem|spectr)"
    r"|(?<![A-Za-z])(?:EQ[XYxy]?|EL?[XYxy]|E[hv]k?|(?i:(?:rsa?|spec)[ _-]?[xy]))(?![A-Za-z])"
    r"|[\d+-]\s*(?:EL?|Q[Ee])(?!\w)|[+-][\d. ]*(?:E\d|S[XYxy])(?![A-Za-z])"
)
_ULTIMATE = _words(
    r"uls|elu|slu|gzt|sgn|ult|ultimate|strength|lrfd|(?<!un )(?<!non )factored", "基本组合|承载"
)
_SERVICE = _words(
    r"sls\w*|els|gzg|sgu|asd|serviceability|characteristic|quasi\w*|frequent|(?:un|non) ?fac\w*"
    r"|sle|gebrauch\w*|^service|d (?:slb s|stl d|cmp d)",
    "标准(?!层)|標準|准永久|频遇|正常使用|标组",
)
# A factor above 1, as in "1.35G" and "12D+16L"; or the 0.9 of a dead load that helps.
_FACTOR = (
    r"(?<![\d.])(?:1[.,](?!0+\D)\d+|0[.,]9\d?(?=[ *×]*[dg恒]))\s*[*×·]?\s*(?:\(|[^\W\d_])"
    r"|(?<![\d.,])1[2-6]\d?[dg]l?\s*\+"
    r"|[*×]\s*1[.,](?!0+(?!\d))\d|[a-z]\s*\(1[.,](?!0+\))\d+\)"
    r"|(?<![a-z])[dg]l? ?1[.,][1-6]\d?\s*\+"
)
_DESIGN = _words("design", "设计")
_GOVERNING = _words(r"str|leading|governs?|governing|accident\w*", "控制|偶然|人防")
_PROBABLY_SERVICE = _words(
    r"servi[cz]\w*|serv?|svc|srv|working|nominal|char|rare|qp|freq|defl\w*|crack\w*|sustained"
    r"|long term|allowable|drift",
    "挠度|裂缝|长期|短期",
)
_GRAVITY = _words(
    r"\w*dead\w*|live\w*|self ?w\w*|own weight|permanent|imposed|superimposed|s?i?dl|llr?|sw"
    r"|[gqnv]k|cm ?\+ ?cv|notional|eigen\w+|nutzlast|muerta|viva|modal|finishes|partitions?"
    r"|(?:wind|snow) load(?! comb)",
    "恒|恆|活(?!动)|自重|永久|可变|静载|振型|模态|[风雪]荷?载(?!组合)",
)
_LONE_ACTION = (
    r"(?:wind|snow|temp\w*|cladding|mass|sd|pp"
    r"|(?:eq|e|w|wl|rs|spec) ?[xy]|eq|风|雪|温度)"
    r"(?:[ +\dxy向荷载作用]|load)*"
)
_LETTERS = r"(?:[\d.,+*×() ]|psi|ψ|[dglqwsethf]|lr|[weq][xy])+"
_COMBINATION = _words(r"\w*comb\w*|d ?con|udcon|co|lc|env\w*|u", "组合|包络")
_ARRANGED = _words(
    r"odd|even|alt|alternate|pattern\w*|che[cq]\w*er\w*|skip", "奇|偶|隔跨|棋盘|布置"
)
_EVERY_BAY = _words("all|full", "满布")
_ANALYSIS = (
    r"^(?:lin|non)\w* ?(?:stat|mod|resp|dir|buck|hist|mov|multi)|modal|spectr|pattern"
    r"|^(?:load ?case|static|primary)$"
    r"|静力|模态|振型|反应谱|单工况"
)
_SERVICE_TITLE = _words(
    r"sls|serviceability|(?:un|non) ?factored|[vnfm]k"
    r"|(?:service|working|characteristic|nominal) (?:load|force|comb|value|level|reaction)\w*",
    "标准值|标准组合|标准内力|准永久|频遇|正常使用",
)
_LOAD_IN_A_TITLE = _words(r"dead|live load|self ?weight|[dg]l? ?\+ ?[lq]l?", "[恒活]荷?载|恒 ?\\+")


def names_an_earthquake(name: str) -> bool:
    return bool(re.search(_EARTHQUAKE, name))


def is_factored(name: str) -> bool:
    """Whether it says so itself."""
    text = _spaced(name)
    if re.search(_ULTIMATE, text) or re.search(_SERVICE, text):
        return bool(re.search(_ULTIMATE, text))
    # A seismic combination has factors of 1.
    seismic = (
        "+" in name and names_an_earthquake(name) and not re.search(r"0[.,](?:7|525)\s*E", name)
    )
    # "Deflection design" is no design load, and "Dead load, design" is only a part of one.
    partial = re.search(_PROBABLY_SERVICE, text) or (re.search(_GRAVITY, text) and "+" not in name)
    stated = re.search(_GOVERNING, text) or (re.search(_DESIGN, text) and not partial)
    return seismic or bool(stated or re.search(_FACTOR, plain(name).casefold()))


def is_combination(name: str) -> bool:
    return is_factored(name) or bool(re.search(_COMBINATION, _spaced(name)))


def is_single_analysis(case_type: str) -> bool:
    """Of what a program writes under Case Type, such as LinStatic; or a limit state."""
    return bool(re.search(_ANALYSIS, case_type.casefold())) or bool(unfactored_among([case_type]))


def speaks_of_service(title: str) -> bool:
    text = _spaced(title)
    return bool(re.search(_SERVICE_TITLE, text)) and not re.search(_ULTIMATE, text)


def says_service(name: str) -> bool:
    text = _spaced(name)
    return not is_factored(name) and bool(
        re.search(_SERVICE, text) or re.search(_PROBABLY_SERVICE, text)
    )


def names_a_single_load(title: str) -> bool:
    """Of a table that names no cases, so that its title is the name of its one case."""
    return bool(re.search(_LOAD_IN_A_TITLE, _spaced(title))) and not is_factored(title)


def unfactored_among(names: Collection[str]) -> list[str]:
    """Those of one table that name a service combination, or a load on its own."""
    texts = {name: _spaced(name) for name in names if name and not is_factored(name)}
    lettered = {name: text for name, text in texts.items() if re.fullmatch(_LETTERS, text)}
    letters = {text[0] for text in texts.values() if re.fullmatch(r"[dglq] ?\d*", text)}
    alone = {name for name, text in texts.items() if re.fullmatch(_LONE_ACTION, text)}
    found = {name for name, text in texts.items() if re.search(_GRAVITY, text)}
    found |= {name for name, text in lettered.items() if re.search(r"[dg].*\+|\+.*[dg]", text)}
    # "Wind" may name a combination, and "D" the fourth of a series. Their company tells.
    is_series = {"a", "b", "c"} <= set(texts.values())
    paired = letters & set("dg") and letters & set("lq") and not is_series
    bare = {name for name, text in lettered.items() if text in "dglqw"}
    is_bare = len(names) > 1 or any(re.match(r"[DGLQ]$|W\w+ ?[+-]?[XY]", name) for name in names)
    if found or paired or (is_bare and len(alone | bare) == len(names)):
        found |= alone | {name for name, text in lettered.items() if re.search("[a-z]", text)}
    found -= _arrangements_among(texts)
    service = (_SERVICE, _PROBABLY_SERVICE)
    found |= {name for name, text in texts.items() if any(re.search(s, text) for s in service)}
    return [name for name in names if name in found]


def _arrangements_among(texts: dict[str, str]) -> set[str]:
    """The combinations that name a load only to say where it stands, as "COMB-LIVE-ODD" does."""
    named = {name: text for name, text in texts.items() if re.match(r"comb[^+]*$|组合[^+]*$", text)}
    if not any(re.search(_ARRANGED, text) for text in named.values()):
        return set()
    return {n for n, text in named.items() if re.search(f"{_ARRANGED}|{_EVERY_BAY}", text)}


def _spaced(name: str) -> str:
    """In small letters, with its words apart: "SuperDead_X" gives "super dead x"."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", plain(name))
    return re.sub(r"[\s_-]+", " ", text).casefold().strip()
