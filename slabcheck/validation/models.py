"""The models that are measured, what each was written for, and what each predicts."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from slabcheck.punching.codes import CODES
from slabcheck.punching.evaluation import Evaluation
from slabcheck.sheet.phrase import Phrase
from slabcheck.validation.mechanics import Mechanics, mechanics_of
from slabcheck.validation.specimen import LoadTest, Specimen


class Scope(NamedTuple):
    strengths: tuple[float, float] = (0, math.inf)
    """Of cylinders, from the least grade to the greatest."""
    perimeter: float = 0.5
    """From the column's face to the control perimeter, in depths."""

    def objection(self, specimen: Specimen) -> Phrase | None:
        low, high = self.strengths
        if specimen.f_c < low:
            return Phrase("fc is under {limit} MPa", limit=low)
        if specimen.f_c > high:
            return Phrase("fc is over {limit} MPa", limit=high)
        if specimen.shear_span and specimen.shear_span < self.perimeter * specimen.d:
            return Phrase("the support lies inside the control perimeter")
        return None


_SCOPES = {
    "gb50010": Scope((12, 64)),
    "gb50010_size": Scope((12, 64)),
    "aci318": Scope((17, math.inf)),
    "ec2": Scope((12, 90), perimeter=2),
    "ec2_2023": Scope((12, 100)),
    "bs8110": Scope(perimeter=1.5),
    "mc2010": Scope((12, 120)),
}
_METHODS: dict[str, Callable[[Mechanics], float]] = {
    "gb50010_size": lambda found: found.V_p,
    "bending_punching": lambda found: min(found.V_p, found.V_y),
    "csct": lambda found: found.crack_theory,
    "best_estimate": lambda found: found.estimate.load,
}
MODEL_NAMES: dict[str, str | Phrase] = {
    **{code_id: code.name for code_id, code in CODES.items()},
    "gb50010_size": Phrase("GB 50010 with the size factor of Zheng et al. 2022"),
    "bending_punching": Phrase("Bending-punching capacity, own method"),
    "csct": Phrase("Critical shear crack theory, Muttoni 2008"),
    "best_estimate": Phrase("Best estimate, own method"),
}


class Prediction(NamedTuple):
    load: float | None
    remark: Phrase | None
    """Why there is no load, or why the test lies outside the model's scope."""


class Outcome(NamedTuple):
    """One test, and what every model makes of it."""

    test: LoadTest
    mechanics: Mechanics | None
    predictions: dict[str, Prediction]

    def ratio(self, model: str) -> float | None:
        load = self.predictions[model].load
        return self.test.load / load if load else None


def predict(test: LoadTest, models: Sequence[str]) -> Outcome:
    specimen = test.specimen
    connection, found = specimen.connection(test.load), mechanics_of(specimen)
    gaps = Phrase("the row has no {keys}", keys=", ".join(specimen.missing))

    def by(model: str) -> Prediction:
        if model in CODES:
            result = Evaluation(CODES[model], factored=False).results([connection])[0]
            load, reason = result.capacity, gaps if specimen.missing else result.reason
        else:
            load, reason = _METHODS[model](found) if found else None, gaps
        if load is None:
            return Prediction(None, reason)
        return Prediction(load, _SCOPES.get(model, Scope()).objection(specimen))

    return Outcome(test, found, {model: by(model) for model in models})
