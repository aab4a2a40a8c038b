"""Running in lockstep gives what running one by one gives, whatever the calculation does."""

import math
import random
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np
import pytest

from slabcheck.inputs.punch.project import read_project
from slabcheck.punching.codes import CODES
from slabcheck.punching.engine import check_connection, check_connections, mode_working
from slabcheck.punching.evaluation import Evaluation
from slabcheck.sheet.cases import in_any_case, where_greatest
from slabcheck.sheet.lockstep import Stacker, agree, in_lockstep
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term
from tests.paths import SAMPLES


@dataclass(frozen=True)
class Beam:
    kind: str
    span: float
    loads: np.ndarray
    depth: float
    label: str | None = field(compare=False)


def beams(count=60):
    pick = random.Random(0)
    return [
        Beam(
            pick.choice("ab"),
            pick.uniform(1, 9),
            np.array([[pick.random() for _ in range(4)]]),
            pick.choice([200.0, 250.0, 300.0]),
            pick.choice(["", "B1", None]),
        )
        for _ in range(count)
    ]


def guarded_division(beam):
    try:
        return 1 / (beam.depth - 200)
    except ArithmeticError:
        return 0.0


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
        lambda beam: {200.0: 1.1, 250.0: 1.3}.get(beam.depth, 1.0),
        lambda beam: 2.0 if beam.depth in {200.0, 300.0} else 1.0,
        lambda beam: len({beam.depth, 250.0}),
        lambda beam: (beam.span > 3) + (beam.depth > 220),
        lambda beam: (beam.span > 3) - (beam.depth > 220),
        lambda beam: (beam.span > 3) + True,
        lambda beam: -(beam.span > 3) + abs(beam.span > 5) + abs(beam.depth > 220),
        lambda beam: sum(beam.span > limit for limit in (2, 4, 6)),
        lambda beam: (1.0, 2.0)[beam.span > 5],
        lambda beam: beam.span // 2,
        lambda beam: math.ceil(beam.span),
        lambda beam: math.atan2(0 * (beam.span - 5), -1),
        lambda beam: float(isinstance(beam.span, float) and beam.span > 8),
        lambda beam: beam.span if type(beam.span) is float else 0.0,
        lambda beam: len(str(beam.span)) + len(f"{beam.depth:.1f}"),
        lambda beam: float((beam.depth / 100).is_integer()),
        lambda beam: getattr(beam.span, "real", 0.0),
        lambda beam: len(beam.loads * 2),
        lambda beam: beam.loads[0][1] + len(beam.loads[0]),
        lambda beam: 2.0 if beam.label else 1.0,
        lambda beam: 2.0 if beam.label is None else 1.0,
        lambda beam: 2.0 if isinstance(beam.label, str) and beam.span < 3 else 1.0,
        lambda beam: (beam.span < 2) ** 2 * 100 * 2,
        lambda beam: np.interp(5.0, [0.0, beam.span + 5], [0.0, 1.0]),
        guarded_division,
    ],
)
def test_the_answers_are_those_of_a_loop(calculate):
    items = beams()
    assert in_lockstep(calculate, items) == pytest.approx([calculate(item) for item in items])


def test_phrases_get_each_items_own_numbers():
    items = beams()
    answers = in_lockstep(lambda beam: (Phrase("{span}", span=beam.span),), items)
    assert answers == [(Phrase("{span}", span=item.span),) for item in items]


@pytest.mark.parametrize("wrap", [lambda x: [x], lambda x: {"span": x}, lambda x: Term(x, "l")])
def test_no_lanes_escape_in_an_answer(wrap):
    items = beams()
    answers = in_lockstep(lambda beam: wrap(beam.span), items)
    assert [*map(repr, answers)] == [repr(wrap(item.span)) for item in items]


def test_a_note_on_a_condition_keeps_a_batch_together():
    runs = []

    def notes_of(beam):
        runs.append(sheet := Sheet())
        sheet.where(beam.span > 5).warn("{span} is long", span=beam.span)
        sheet.where(beam.loads[0] > 0.8).warn("heavy")
        sheet.assume("simply supported")
        sheet.where(beam.depth > 220).warn("heavy")
        return sheet.notes

    items = [replace(beam, kind="a", label="") for beam in beams()]
    answers = in_lockstep(notes_of, items)
    assert len(runs) == 2
    assert answers == [*map(notes_of, items)]
    heavy = [max(beam.loads[0]) > 0.8 or beam.depth > 220 for beam in items]
    assert [*map(len, answers)] == [1 + (b.span > 5) + h for b, h in zip(items, heavy, strict=True)]


def test_no_lanes_are_left_in_a_cache():
    doubled = cache(lambda x: 2 * x)
    assert in_lockstep(lambda beam: doubled(0 * beam.span + 1), beams()) == [2.0] * 60
    assert type(doubled(1.0)) is float


def test_calculations_that_share_a_stacker_get_their_own_items():
    stacker = Stacker()
    for factor in (1.0, 2.0):
        items = [(replace(beam, span=factor * beam.span), factor) for beam in beams()]
        for calculate in (lambda item: item[0].span * item[1], lambda item: item[0].depth):
            assert in_lockstep(calculate, items, stacker) == [*map(calculate, items)]


def test_alike_items_share_one_run_and_one_of_them_is_worked_alone_too():
    runs = []
    in_lockstep(lambda beam: runs.append(beam.kind), [replace(b, label="") for b in beams()])
    assert sorted(runs) == ["a", "a", "b", "b"]


def test_a_working_that_disagrees_with_its_result_is_never_shown():
    connection = read_project(SAMPLES / "project.toml").connections[0]
    evaluation = Evaluation(CODES["ec2"])
    (result,) = evaluation.results([connection])
    assert evaluation.workings(connection, result)
    eased = tuple(c._replace(utilisation=0.99 * c.utilisation) for c in result.checks)
    with pytest.raises(RuntimeError, match="disagrees"):
        evaluation.workings(connection, replace(result, checks=eased))


def test_a_mode_that_disagrees_with_its_working_is_never_shown():
    project = read_project(SAMPLES / "project.toml", ["gb50010"])
    result = check_connection(project.connections[0], project.settings)
    assert mode_working(result, project.settings).entries
    eased = result.mode._replace(risk_load=1.01 * result.mode.risk_load)
    with pytest.raises(RuntimeError, match="disagrees"):
        mode_working(replace(result, mode=eased), project.settings)


def varied(connection, pick):
    """Of the same build, with other sizes and loads."""

    def near(value):
        return value * pick.uniform(0.95, 1.05)

    factors = np.array([[pick.uniform(0.6, 1.4)], *([pick.uniform(-1, 2)] for _ in range(5))])
    depths = tuple(near(0.95 * d) for d in connection.depths)
    loads = tuple(replace(cases, table=cases.table * factors) for cases in connection.loads)
    spans = connection.spans and tuple(map(near, connection.spans))
    return replace(connection, depths=depths, loads=loads, spans=spans)


def test_a_building_of_every_kind_of_support_gives_what_each_gives_alone():
    project = read_project(SAMPLES / "supports.toml", ["gb50010", "mc2010"])
    pick = random.Random(0)
    building = [varied(each, pick) for each in project.connections for _ in range(10)]
    together = check_connections(building, project.settings)
    for connection, result in [*zip(building, together, strict=True)][::10]:
        alone = check_connection(connection, project.settings)
        assert agree(answer_of(result), answer_of(alone)), connection.id


def answer_of(result):
    codes = (tuple(vars(code).values()) for code in result.codes.values())
    return result.status, result.mode, result.why_no_mode, result.notes, result.alert, *codes


def test_an_error_in_one_lane_is_raised_as_it_would_be_alone():
    with pytest.raises(ZeroDivisionError):
        in_lockstep(lambda x: 1 / x, [float(n) for n in range(20)])
