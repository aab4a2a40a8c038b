"""Every worked example gives its printed figures, and the manual shows them."""

import pytest

from tests.punching.support import near
from tests.verification.page import EXAMPLES, PAGE, page


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda each: f"{each.code}: {each.title}")
def test_an_example(example):
    ours = {figure.label: figure.ours(example.result) for figure in example.figures}
    assert ours == {f.label: near(f.expected, f.tolerance) for f in example.figures}
    if example.status:
        assert example.result["status"] == example.status
    for figure in example.figures:
        differs = figure.printed and ours[figure.label] != near(float(figure.printed))
        if figure.by_hand is not None:
            assert bool(figure.reason) == bool(differs), figure.label


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run python -m tests.verification.page"
