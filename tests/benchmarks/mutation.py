"""Would the tests notice a slip in a code's formula or table?

Run from the repository root, on Linux or macOS: python -m tests.benchmarks.mutation LOG

A mutant is one slip: a number a tenth larger (a small whole number one larger), + for −, × for ÷,
a comparison negated, least for greatest, or a mandatory rule made advisory and the reverse. The
quick example tests run once, to learn which lines each reaches. Each mutant is then made in a
forked process, which runs the tests that reach it until one fails. No source file is changed.

The order is seeded and favours numbers, so `--seconds` gives a sample. Each outcome is a line of
LOG. A second run goes on where the first stopped; with `--again` it tries the survivors instead.
A survivor is a gap in the tests, or a change that alters no result; one that times out has passed
every test that there was time for. Close a gap in `tests/pinned/`. Property, command-line and floor
tests are too slow to take part, and may catch more. Allow about half a second for each mutant.
"""

import argparse
import ast
import copy
import dataclasses
import gc
import json
import os
import random
import re
import signal
import sys
import time
import traceback
from collections import Counter, defaultdict
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

import pytest

TARGETS = (
    "slabcheck/punching/codes/**/*.py",
    "slabcheck/punching/calculation.py",
    "slabcheck/model/national/*.py",
    "slabcheck/model/*materials.py",
    "slabcheck/deflection/codes/**/*.py",
    "slabcheck/strength/codes/**/*.py",
)
TESTS = ("tests/pinned", "tests/punching", "tests/deflection", "tests/strength")
PROPERTY_FILES = ("continuity", "properties")
SLOW_FILES = (*PROPERTY_FILES, "sizing", "mode", "command", "elastic", "bays", "panels", "floors")
WEIGHTS = {"number": 4, "extreme": 4, "mandatory": 4, "operator": 1, "comparison": 1}
SECONDS_FOR_A_MUTANT = 4

OPERATORS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
NEGATIONS = {ast.Lt: ast.GtE, ast.GtE: ast.Lt, ast.Gt: ast.LtE, ast.LtE: ast.Gt}
NEGATIONS |= {ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}
EXTREMES = {"least": "greatest", "greatest": "least", "min": "max", "max": "min"}


class Mutant(NamedTuple):
    path: str
    kind: str
    node: ast.AST
    change: dict
    """New values for fields of the node."""
    parents: tuple[ast.AST, ...]
    """From the module down."""
    text: str
    """The line of source."""

    @property
    def key(self):
        """Names it for as long as its line reads the same."""
        scope = ".".join(p.name for p in self.parents if hasattr(p, "name"))
        node = self.node
        return f"{self.path}:{scope}:{self.text}:{node.col_offset}-{node.end_col_offset}"

    @property
    def function(self):
        """The outermost one whose body holds it, if any does."""
        for outer, inner in pairwise((*self.parents, self.node)):
            if isinstance(outer, ast.FunctionDef) and inner in outer.body:
                return outer
        return None

    @property
    def statement(self):
        return [p for p in (*self.parents, self.node) if isinstance(p, ast.stmt)][-1]

    def __str__(self):
        after = copy.copy(self.node)
        vars(after).update(self.change)
        return f"{self.path}:{self.node.lineno} {ast.unparse(self.node)} → {ast.unparse(after)}"


def slip(node, parent):
    """The kind of slip that a node can suffer, and the change that makes it."""
    match node:
        case ast.keyword(arg="mandatory"):
            return "mandatory", {"value": ast.UnaryOp(ast.Not(), node.value)}
        case ast.Constant(value=bool()):
            return None
        case ast.Constant(value=int(n)) if isinstance(parent, ast.Subscript):
            return "number", {"value": 0 if n else 1}
        case ast.Constant(value=int(n)):
            return "number", {"value": n + max(1, n // 10)}
        case ast.Constant(value=float(x)) if not 0 < x <= 1e-9:  # which only absorbs rounding
            return "number", {"value": float(f"{1.1 * x:.6g}") or 0.1}
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in OPERATORS:
            return "operator", {"op": OPERATORS[type(op)]()}
        case ast.Compare(ops=[op, *rest]) if type(op) in NEGATIONS:
            return "comparison", {"ops": [NEGATIONS[type(op)](), *rest]}
        case ast.Name(id=name) if name in EXTREMES and getattr(parent, "func", None) is node:
            return "extreme", {"id": EXTREMES[name]}
    return None


def is_no_provision(node, parent):
    """A cache's size, or the range of values that an engineer may give for an option."""
    called = getattr(getattr(parent, "func", None), "id", "")
    is_range = called == "parameter" and isinstance(node, ast.Tuple)
    return is_range or called in ("lru_cache", "Interval", "Ge")


def mutants_of(path):
    source = Path(path).read_text(encoding="utf-8")
    lines = source.splitlines()

    def below(parents):
        for node in ast.iter_child_nodes(parents[-1]):
            if is_no_provision(node, parents[-1]):
                continue
            if found := slip(node, parents[-1]):
                yield Mutant(path, found[0], node, found[1], parents, lines[node.lineno - 1])
            yield from below((*parents, node))

    return below((ast.parse(source),))


def code_objects(code):
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from code_objects(inner)


def install(mutant, functions):
    """Puts a mutant into the modules that this process has already imported."""
    vars(mutant.node).update(mutant.change)
    tree = ast.fix_missing_locations(mutant.parents[0])
    name = mutant.path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    names = vars(import_module(name))
    from_term = import_module("slabcheck.sheet.term")
    for extreme in ("least", "greatest"):
        names.setdefault(extreme, getattr(from_term, extreme))
    if function := mutant.function:
        first = min(node.lineno for node in (function, *function.decorator_list))
        codes = code_objects(compile(tree, names["__file__"], "exec"))
        code = next(c for c in codes if (c.co_firstlineno, c.co_name) == (first, function.name))
        functions[mutant.path, first, function.name].__code__ = code
        return
    made = {}
    exec(compile(ast.Module([mutant.parents[1]], []), mutant.path, "exec"), names, made)
    for key, new in made.items():
        rebind(key, names[key], new, mutant.statement)


def rebind(key, old, new, statement):
    if isinstance(old, FunctionType):
        old.__defaults__, old.__kwdefaults__ = new.__defaults__, new.__kwdefaults__
    elif isinstance(old, type):
        member = defined_names(statement)[0]
        if isinstance(statement, ast.FunctionDef):
            rebind(member, getattr(old, member), getattr(new, member), statement)
        elif dataclasses.is_dataclass(old) and member in old.__dataclass_fields__:
            old.__dataclass_fields__[member].metadata = new.__dataclass_fields__[member].metadata
            rebind(member, old.__init__, new.__init__, statement)
        elif issubclass(old, tuple):
            rebind(member, old.__new__, new.__new__, statement)
        else:
            setattr(old, member, getattr(new, member))
    else:
        for name, module in sys.modules.items():
            if name.startswith("slabcheck") and vars(module).get(key) is old:
                setattr(module, key, new)


def defined_names(statement):
    if isinstance(statement, ast.FunctionDef):
        return [statement.name]
    names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]


class Trial:
    """A pytest plugin that takes over the running of the tests."""

    def __init__(self, paths, mutants, arguments):
        self.paths, self.mutants, self.arguments = paths, mutants, arguments
        self.sources = {p: Path(p).read_text(encoding="utf-8").splitlines() for p in paths}
        self.reached = defaultdict(set)
        self.seconds, self.failed, self.usable = {}, set(), set()
        self.killers = defaultdict(Counter)
        self.on_failure = self.failed.add

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        if call.excinfo is not None:
            self.on_failure(item)

    def pytest_runtestloop(self, session):
        for item in session.items:
            self.trace(item)
        print(f"\n{len(session.items)} tests in {time.process_time():.0f} s", flush=True)
        for item, seconds in self.seconds.items():
            if item not in self.usable:
                print(f"failing or slow: {item.nodeid} {seconds:.1f} s", flush=True)
        self.forget_results()
        gc.freeze()
        with self.arguments.log.open("a", encoding="utf-8", buffering=1) as log:
            for mutant in self.mutants:
                if sum(os.times()[:4]) > self.arguments.seconds:
                    break
                entry = {"key": mutant.key, "kind": mutant.kind, "slip": str(mutant)}
                print(json.dumps(entry | {"outcome": self.outcome(mutant)}), file=log)
        return True

    def trace(self, item):
        files, lines = {str(Path(p).resolve()): p for p in self.paths}, set()

        def on_line(frame, event, _):
            lines.add((frame.f_code.co_filename, frame.f_lineno))
            return on_line

        self.forget_results(search=not self.seconds)
        start = time.process_time()
        sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename in files else None)
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        sys.settrace(None)
        self.seconds[item] = time.process_time() - start
        if item not in self.failed and self.seconds[item] < self.arguments.slowest:
            self.usable.add(item)
            for file, line in lines:
                self.reached[files[file], line].add(item)

    def forget_results(self, search=True):
        """Empties the caches of the mutated modules, and finds their functions."""
        if search:
            files = {str(Path(p).resolve()): p for p in self.paths}
            self.functions, self.caches = {}, []
            for thing in gc.get_objects():
                if type(thing) is FunctionType and (code := thing.__code__).co_filename in files:
                    path = files[code.co_filename]
                    self.functions[path, code.co_firstlineno, code.co_name] = thing
                elif type(thing).__name__ == "_lru_cache_wrapper":
                    code = getattr(thing.__wrapped__, "__code__", None)
                    if code and code.co_filename in files:
                        self.caches.append(thing)
        for cache in self.caches:
            cache.cache_clear()

    def tests_of(self, mutant):
        """Those that reach its line, or name its constant or reach a line that does."""
        tests = set()
        if mutant.function:
            places = [(mutant.path, mutant.node.lineno)]
            if not self.reached[places[0]]:
                places = [(mutant.path, mutant.statement.lineno)]
        else:
            named = re.compile(rf"\b({'|'.join(defined_names(mutant.statement))})\b")
            places = [
                (path, number)
                for path, lines in self.sources.items()
                for number, line in enumerate(lines, 1)
                if named.search(line)
            ]
            naming = {
                path
                for path in {test.path for test in self.usable}
                if named.search(path.read_text(encoding="utf-8"))
            }
            tests = {test for test in self.usable if test.path in naming}
        tests = tests.union(*(self.reached[place] for place in places))
        kills = self.killers[mutant.function or mutant.path]
        return sorted(tests, key=lambda test: (-kills[test], self.seconds[test], test.nodeid))

    def outcome(self, mutant):
        if not (tests := self.tests_of(mutant)):
            return "not reached"
        reader, writer = os.pipe()
        if not (child := os.fork()):
            self.try_in_child(mutant, tests, writer)
        os.close(writer)
        answer = os.read(reader, 100).decode()
        os.close(reader)
        os.waitpid(child, 0)
        if answer.isdigit():
            self.killers[mutant.function or mutant.path][tests[int(answer)]] += 1
            return "killed"
        return answer or "timed out"

    def try_in_child(self, mutant, tests, writer):
        def answer(text):
            os.write(writer, str(text).encode())
            os._exit(0)

        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        signal.setitimer(signal.ITIMER_PROF, SECONDS_FOR_A_MUTANT)
        self.on_failure = lambda item: answer(tests.index(item))
        try:
            install(mutant, self.functions)
            for test in tests:
                test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            answer("survived")
        finally:
            traceback.print_exc()
            answer("not made")


def read_log(path):
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {entry["key"]: entry["outcome"] for entry in map(json.loads, lines)}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("log", type=Path)
    parser.add_argument("--seconds", type=float, default=float("inf"), help="of CPU, in all")
    parser.add_argument("--slowest", type=float, default=0.3, help="seconds that a test may take")
    parser.add_argument("--again", action="store_true", help="try the log's survivors")
    parser.add_argument("--only", default="", help="a pattern for the path or the line")
    parser.add_argument("--tests", nargs="+", default=TESTS)
    arguments = parser.parse_args()

    paths = sorted(path.as_posix() for pattern in TARGETS for path in Path().glob(pattern))
    every = [mutant for path in paths for mutant in mutants_of(path)]
    known = read_log(arguments.log)
    wanted = ("survived", "not reached", "not made", "timed out") if arguments.again else (None,)
    mutants = [m for m in every if known.get(m.key) in wanted and re.search(arguments.only, m.key)]
    mutants.sort(key=lambda m: random.Random(m.key).expovariate(WEIGHTS[m.kind]))

    options = ["-qq", "-s", "--tb=no", "--assert=plain", "-p", "no:logging", "-p", "no:warnings"]
    options += [f"--ignore-glob=*/test_{name}.py" for name in SLOW_FILES]
    pytest.main([*options, *arguments.tests], plugins=[Trial(paths, mutants, arguments)])

    known = read_log(arguments.log)
    for mutant in every:
        if (outcome := known.get(mutant.key, "killed")) != "killed":
            print(f"{outcome}: {mutant}")
    print(dict(Counter(known.get(mutant.key, "not tried") for mutant in every)))


if __name__ == "__main__":
    main()
