"""Running in lockstep gives what running one by one gives, whatever the calculation does."""

import math
import random
from dataclasses import dataclass, field

import numpy as np
import pytest

from slabcheck.sheet.cases import in_any_case, where_greatest
from slabcheck.sheet.lockstep import in_lockstep
from slabcheck.sheet.phrase import Phrase


@dataclass(frozen=True)
class Beam:
    kind: str
    span: float
    loads: np.ndarray
    label: str = field(default="", compare=False)


def beams(count=60):
    pick = random.Random(0)
    return [
        Beam(pick.choice("ab"), pick.uniform(1, 9), np.array([[pick.random() for _ in range(4)]]))
        for _ in range(count)
    ]


@pytest.mark.parametrize(
    "calculate",
    [
        lambda beam: 2 / beam.span + 1,
        lambda beam: beam.span**2 if beam.span > 5 else -beam.span,
        lambda beam: beam.span * {"a": 1, "b": 2}[beam.kind],
        lambda beam: math.sin(beam.span),
        lambda beam: round(beam.span),
        lambda beam: np.max(beam.loads[0]),
        lambda beam: sorted([beam.span, 3.0, 6.0])[1],
        lambda beam: where_greatest(beam.loads[0], beam.loads[0] * beam.span)[0],
        lambda beam: float(in_any_case(beam.loads[0] > 0.8)),
        lambda beam: (1.0, (beam.span, 2.0))[1][0],
    ],
)
def test_the_answers_are_those_of_a_loop(calculate):
    items = beams()
    assert in_lockstep(calculate, items) == pytest.approx([calculate(item) for item in items])


def test_phrases_get_each_items_own_numbers():
    items = beams()
    answers = in_lockstep(lambda beam: (Phrase("{span}", span=beam.span),), items)
    assert answers == [(Phrase("{span}", span=item.span),) for item in items]


def test_alike_items_share_one_run():
    runs = []
    in_lockstep(lambda beam: runs.append(beam.kind), beams())
    assert sorted(runs) == ["a", "b"]


def test_an_error_in_one_lane_is_raised_as_it_would_be_alone():
    with pytest.raises(ZeroDivisionError):
        in_lockstep(lambda x: 1 / x, [float(n) for n in range(20)])
