"""The architecture that docs/architecture.md describes, and the public surface."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import slabcheck
from tests.paths import SAMPLES

PACKAGE = Path(slabcheck.__file__).parent
LAYERS_FROM_BELOW = (
    {"sheet", "version"},
    {"geometry"},
    {"model"},
    {"plate"},
    {"strength"},
    {"punching", "deflection"},
    {"floor", "validation"},
    {"inputs"},
    {"report"},
    {"jobs"},
    {"api", "cli"},
)
HEIGHTS = {name: height for height, names in enumerate(LAYERS_FROM_BELOW) for name in names}


def parts_imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom | ast.Import):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = (f"{prefix}{alias.name}".split(".") for alias in node.names)
            yield from (name[1] for name in names if name[0] == "slabcheck")


@pytest.mark.parametrize("part", sorted(HEIGHTS))
def test_a_layer_imports_only_from_below(part):
    paths = [*(PACKAGE / part).rglob("*.py"), *PACKAGE.glob(f"{part}.py")]
    imported = {name for path in paths for name in parts_imported_by(path)} - {part}
    assert {name for name in imported if HEIGHTS[name] >= HEIGHTS[part]} == set()


def test_punch_loads_no_library_that_it_does_not_need():
    command = [sys.executable, "-X", "importtime", "-m", "slabcheck", "punch", "project.toml"]
    log = subprocess.run(command, cwd=SAMPLES, capture_output=True, check=True).stderr.decode()
    loaded = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "numpy" in loaded
    assert loaded.isdisjoint({"scipy", "matplotlib", "jinja2", "openpyxl"})


def test_the_public_names_stay():
    assert slabcheck.__all__ == [
        "InputError",
        "Result",
        "__version__",
        "check_deflection",
        "check_floor",
        "check_punching",
    ]
