"""What an export's cases are: single loads, service or design combinations, and earthquakes."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence

from slabcheck.inputs.etabs import export as tables
from slabcheck.inputs.etabs.column_ends import Case
from slabcheck.inputs.etabs.export import Export, Layout
from slabcheck.inputs.punch import case_names
from slabcheck.inputs.punch.force_envelopes import names_an_envelope

_DYNAMIC = re.compile(r"(?i)resp|spectr|hist")
_SPECTRUM = re.compile(r"(?i)resp|spectr")
_LINEAR = re.compile(r"(?i)^lin(?:ear)? ?(?:stat|resp)")
_EVERYDAY = re.compile("dead|live|wind|snow")
_DEEPEST = 20


class CaseKinds:
    """Each list holds names of cases in the table of forces. Definitions come before names."""

    def __init__(self, export: Export, cases: Sequence[Case]) -> None:
        self.types = {case.name: case.type for case in cases}
        self.names = names = [*self.types]
        patterns = export.records(tables.PATTERNS)
        self._patterns: dict[str, str] = {name: kind.casefold() for name, kind in patterns}
        self._analyses = dict(export.records(tables.CASES)) | {
            name: kind for name, kind in self.types.items() if kind and kind != "Combination"
        }
        self._loads = _parts(export, tables.STATIC_CASES)
        self._combined = _parts(export, tables.COMBINATIONS)
        rows = export.records(tables.COMBINATIONS)
        self._envelopes = {name for name, *_, kind in rows if kind.casefold() == "envelope"}
        self._contents: dict[str, dict[str, float]] = {}

        self.seismic = [name for name in names if self._is_seismic(name)]
        self.single = [name for name in names if self._is_single(name)]
        doubted = case_names.unfactored_among(names)
        others = [name for name in names if name not in self.single]
        self.service = [name for name in others if self._is_service(name, name in doubted)]
        """With any other that is not known to be a design load."""
        self.design = [name for name in others if name not in self.service]

    def _factors(self, name: str, depth: int = 0) -> dict[str, float]:
        """On each load pattern or dynamic case. Of an envelope, the greatest."""
        if name in self._contents or depth > _DEEPEST:
            return self._contents.get(name, {})
        factors: dict[str, float] = defaultdict(float)
        for part, factor in self._combined.get(name, ()):
            for load, inner in self._factors(part, depth + 1).items():
                own, before = abs(factor * inner), factors[load]
                factors[load] = max(before, own) if name in self._envelopes else before + own
        self._contents[name] = factors or dict(self._loads.get(name, [(name, 1.0)]))
        return self._contents[name]

    def _is_earthquake(self, load: str) -> bool:
        if load in self._patterns:
            return self._patterns[load].startswith(("seismic", "quake"))
        return bool(_DYNAMIC.search(self._analyses.get(load, ""))) or (
            case_names.names_an_earthquake(load) or load in ("E", "EQ")
        )

    def _is_seismic(self, name: str) -> bool:
        if name not in self._combined and self._names_an_earthquake_case(name):
            return True
        loads = [load for load, factor in self._factors(name).items() if factor]
        if not self._patterns.keys() >= {*loads} and case_names.names_an_earthquake(name):
            return True
        return any(map(self._is_earthquake, loads))

    def _names_an_earthquake_case(self, name: str) -> bool:
        terms = {term.strip() for term in re.split(r"[+-][\d.\s*]*|^[\d.\s*]+", name)}
        known = terms & {*self._patterns, *self._analyses}
        return any(map(self._is_earthquake, known))

    def _is_single(self, name: str) -> bool:
        """A linear case of loads without factors."""
        kind = self._analyses.get(name, "")
        is_linear = _LINEAR.search(kind) if kind else name in self._patterns
        is_factored = len(factors := self._factors(name)) > 1 and max(factors.values()) > 1
        return bool(is_linear) and not (is_factored or case_names.is_factored(name))

    def _is_service(self, name: str, by_name: bool) -> bool:
        if case_names.is_factored(name) and name not in self._combined:
            return False
        if name not in self._combined:
            return by_name or name in self._analyses
        # With wind or an earthquake at 1, a design combination may have no greater factor.
        factors = self._factors(name)
        quake = max((k for load, k in factors.items() if self._is_earthquake(load)), default=0)
        if max(factors.values()) > 1.001 or quake > 0.99 or 0.9 in factors.values():
            return by_name and not any(k > 1.001 for k in factors.values())
        return not case_names.is_factored(name)

    def surely_service(self) -> list[str]:
        """An accident or a reduced earthquake has no factor above 1, but is a design load."""
        return [
            name
            for name in self.service
            if case_names.says_service(name)
            or all(_EVERYDAY.search(self._patterns.get(load, "")) for load in self._factors(name))
        ]

    def of_type(self, *types: str) -> list[str]:
        """The single cases that hold nothing but patterns of these types."""
        return [
            name
            for name in self.single
            if all(self._patterns.get(load) in types for load in self._factors(name))
        ]

    def repeated_by(self, checked: Sequence[str]) -> list[str]:
        """The envelopes whose every case is checked by itself."""
        return [
            name
            for name in checked
            if name in self._envelopes
            if all(part in checked and k == 1 for part, k in self._combined[name])
        ]

    def has_a_range(self, name: str, depth: int = 0) -> bool:
        """Whether it is an envelope or holds one, or a spectrum, and so needs Max and Min rows."""
        if name not in self._combined or depth > _DEEPEST:
            is_spectrum = _SPECTRUM.search(self._analyses.get(name, ""))
            return bool(is_spectrum) or (not depth and names_an_envelope(name))
        parts = [part for part, factor in self._combined[name] if factor]
        if name in self._envelopes and len(parts) > 1:
            return True
        return any(self.has_a_range(part, depth + 1) for part in parts)

    def not_exported(self) -> list[str]:
        """The design combinations that the model defines, and that no exported case stands for."""
        covered = {*self.names}
        for _ in range(_DEEPEST):
            covered |= {part for name in covered for part, _ in self._combined.get(name, ())}
        return [
            name
            for name in self._combined
            if name not in covered and name not in self._envelopes
            if not self._is_service(name, case_names.says_service(name))
        ]

    @property
    def defined(self) -> list[str]:
        return [*self._combined]

    def maybe_seismic(self, checked: Sequence[str]) -> list[str]:
        """Where the model has an earthquake, the combinations that may hold it unseen."""
        if not any(map(self._is_earthquake, (*self._patterns, *self._analyses))):
            return []
        return [
            name for name in checked if name not in self.seismic and not self._shows_its_loads(name)
        ]

    def _shows_its_loads(self, name: str) -> bool:
        if name not in self._combined:
            return bool(re.search(r"\d\s*\*?[^\W\d]", name))
        return not self._patterns or all(load in self._patterns for load in self._factors(name))


def _parts(export: Export, layout: Layout) -> dict[str, list[tuple[str, float]]]:
    """A name may stand on only the first of its rows."""
    parts, owner = defaultdict(list), ""
    for name, part, factor, *_ in export.records(layout):
        owner = name or owner
        if part and not math.isnan(factor):
            parts[owner].append((part, factor))
    return dict(parts)
