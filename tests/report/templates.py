"""Finds every English template by reading the source.

A template is a string that reaches the first argument of `Phrase`: directly, through a variable,
or through the parameter of a function such as `Sheet.step`. `python -m tests.report.templates`
prints what the Chinese catalogue lacks, as lines to paste into it.
"""

import ast
import json
from collections import defaultdict
from functools import cache
from pathlib import Path
from string import Formatter
from typing import NamedTuple

import slabcheck
from slabcheck.report.locale import Language, catalogue

PACKAGE = Path(slabcheck.__file__).parent
_IMPLICIT = ("self", "cls")


class Found(NamedTuple):
    templates: dict[str, str]
    """Each with a place where it is written."""
    unreadable: list[str]
    """Places where a template is put together at run time."""


class Scope(NamedTuple):
    path: Path
    module: ast.Module
    functions: tuple[ast.FunctionDef, ...]
    """Innermost first."""
    owner: str | None
    """The class."""


def details_of(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def _calls(node, scope):
    for child in ast.iter_child_nodes(node):
        inner = scope
        if isinstance(child, ast.FunctionDef):
            inner = scope._replace(functions=(child, *scope.functions))
        elif isinstance(child, ast.ClassDef):
            inner = scope._replace(owner=child.name)
        elif isinstance(child, ast.Call):
            yield getattr(child.func, "attr", getattr(child.func, "id", "")), child, scope
        yield from _calls(child, inner)


def _bound(name, target, value):
    """The expressions that an assignment gives to a name."""
    if isinstance(target, ast.Name) and target.id == name:
        yield value
    elif isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
        for pair in zip(target.elts, value.elts, strict=False):
            yield from _bound(name, *pair)
    elif isinstance(target, ast.Tuple) and isinstance(value, ast.IfExp):
        for branch in (value.body, value.orelse):
            yield from _bound(name, target, branch)


def _assigned(name, nodes):
    for node in nodes:
        if isinstance(node, ast.Assign):
            yield from _bound(name, node.targets[0], node.value)
        elif isinstance(node, ast.NamedExpr):
            yield from _bound(name, node.target, node.value)
        elif isinstance(node, ast.For | ast.comprehension):
            for element in getattr(node.iter, "elts", ()):
                yield from _bound(name, node.target, element)


def _parameters(functions):
    for arguments in (function.args for function in functions):
        every = (*arguments.posonlyargs, *arguments.args, *arguments.kwonlyargs)
        yield from (a for a in every if a.arg not in _IMPLICIT)


def _fits(call, function):
    """Two functions may share a name, and differ in the number of their arguments."""
    return bool(function.args.vararg) or len(call.args) == len([*_parameters([function])])


def _takes_phrases(parameter):
    return parameter.annotation and ast.unparse(parameter.annotation) == "Wording"


def _literals_in(node):
    """Of an argument that may as well be a phrase, which is found where that is written."""
    if isinstance(node, ast.IfExp):
        return [*_literals_in(node.body), *_literals_in(node.orelse)]
    return [node] if isinstance(node, ast.Constant | ast.JoinedStr | ast.BinOp) else []


class Search:
    def __init__(self, paths):
        self.modules = {path: ast.parse(path.read_text(encoding="utf-8")) for path in paths}
        self.calls = defaultdict(list)
        for path, module in self.modules.items():
            for name, call, scope in _calls(module, Scope(path, module, (), None)):
                self.calls[name].append((call, scope))
        self.followed = set()
        self.found = Found({}, [])

    def follow(self, function, position, keyword, definition=None, or_phrase=False):
        """Whatever is passed to this parameter is a template."""
        if (function, position) in self.followed:
            return
        self.followed.add((function, position))
        for call, scope in self.calls[function]:
            named = [k.value for k in call.keywords if k.arg == keyword]
            for argument in call.args[position : position + 1] or named:
                if not or_phrase:
                    self.read(argument, scope)
                elif _fits(call, definition):
                    self.read_wording(argument, scope)

    def read_wording(self, node, scope):
        values = [node]
        if isinstance(node, ast.Name):
            nodes = [*(n for f in scope.functions for n in ast.walk(f)), *scope.module.body]
            values = list(_assigned(node.id, nodes))
            if any(a.arg == node.id and _takes_phrases(a) for a in _parameters(scope.functions)):
                self.read_name(node.id, scope)
        for value in values:
            for literal in _literals_in(value):
                self.read(literal, scope)

    def read(self, node, scope):
        place = f"{scope.path.parent.name}/{scope.path.name}:{node.lineno}"
        name = getattr(node, "id", getattr(node, "attr", None))
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            self.found.templates.setdefault(node.value, place)
        elif isinstance(node, ast.IfExp):
            self.read(node.body, scope)
            self.read(node.orelse, scope)
        elif isinstance(node, ast.Dict):
            for value in node.values:
                self.read(value, scope)
        elif isinstance(node, ast.Subscript):
            self.read(node.value, scope)
        elif isinstance(node, ast.Attribute) and name == "template":
            pass  # of another phrase, which is found where that is written
        elif not (name and self.read_name(name, scope)):
            self.found.unreadable.append(f"{place}: {ast.unparse(node)}")

    def read_name(self, name, scope):
        for function in scope.functions:
            parameters = {a.arg: a for a in _parameters([function])}
            values = list(_assigned(name, ast.walk(function)))
            if name in parameters:
                called = scope.owner if function.name == "__init__" else function.name
                or_phrase = _takes_phrases(parameters[name])
                self.follow(called, [*parameters].index(name), name, function, or_phrase)
            for value in values:
                self.read(value, scope)
            if values or name in parameters:
                return True
        for path, module in [(scope.path, scope.module), *self.modules.items()]:
            for value in _assigned(name, module.body):
                self.read(value, Scope(path, module, (), None))
                return True
        return False


def templates_in(paths):
    search = Search(paths)
    search.follow("Phrase", 0, None)
    return search.found


@cache
def package_templates():
    return templates_in(sorted(PACKAGE.rglob("*.py")))


def missing():
    """As lines of the catalogue, each with the place of its template."""
    known = catalogue(Language.CHINESE)
    return [
        f'{json.dumps(template, ensure_ascii=False)} = ""  # {place}'
        for template, place in package_templates().templates.items()
        if not known.get(template)
    ]


def stale():
    return [key for key in catalogue(Language.CHINESE) if key not in package_templates().templates]


if __name__ == "__main__":
    print("# To translate", *missing(), "\n# To remove", *stale(), sep="\n")
    print("\n# To write as literals", *package_templates().unreadable, sep="\n")
