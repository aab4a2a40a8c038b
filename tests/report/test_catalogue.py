"""The Chinese catalogue is whole, and leaves no English behind."""

import io
import json
import re

import pytest
from rich.cells import cell_len
from rich.console import Console

from slabcheck.report.locale import Language, Locale, catalogue
from slabcheck.report.run import Run
from slabcheck.report.terminal import print_run
from slabcheck.sheet.citation import citation
from tests.report import templates
from tests.report.cases import OWN, SAMPLE_FILES, Page, html_of, report_of

CHINESE = Language.CHINESE
FILES = pytest.mark.parametrize("path", [*SAMPLE_FILES, *OWN], ids=lambda path: path.stem)

# Names, units and functions, which a Chinese engineer writes in Latin letters too.
KEPT = {"slabcheck", "fib", "Model", "Code", "Bompa", "Cao", "Xia", "Lin", "Deng", "Grade"}
KEPT |= {"min", "max", "abs", "sin", "cos", "atan", "exp", "sinh", "cosh", "tanh", "fcu"}
KEPT |= {"kip", "psi", "psf", "Muttoni"}


def fail_with(heading, lines):
    if lines:
        pytest.fail("\n".join([f"{heading} slabcheck/report/zh/:", *lines]), pytrace=False)


def test_every_template_has_an_entry():
    fail_with("Translate these, and paste them into", templates.missing())


def test_every_entry_has_a_template():
    fail_with("Remove these from", templates.stale())


def test_every_template_is_a_literal_that_can_be_found():
    assert templates.package_templates().unreadable == []


def test_every_entry_keeps_the_details_of_its_template():
    entries = catalogue(CHINESE).items()
    wrong = [en for en, zh in entries if templates.details_of(en) != templates.details_of(zh)]
    fail_with("Mend the {details} of these in", wrong)


def test_every_entry_keeps_the_figures_of_its_template():
    """A clause or a limit that is changed in the source must be changed in Chinese too."""

    def figures(text):
        return set(re.findall(r"\d+\.\d[\d.]*\d|\d+\.\d|\d{2,}", text.replace("9 in 10", "")))

    entries = catalogue(CHINESE).items()
    fail_with("Mend the figures in", [en for en, zh in entries if zh and figures(en) - figures(zh)])


def test_every_entry_with_words_is_in_chinese():
    entries = catalogue(CHINESE).items()
    wordy = [(en, zh) for en, zh in entries if words_in(re.sub("{.*?}", "", en)) - KEPT]
    fail_with("Translate these in", [en for en, zh in wordy if not re.search("[一-鿿]", zh)])


def test_the_search_follows_templates_through_parameters_and_variables(tmp_path):
    source = tmp_path / "source.py"
    source.write_text(
        "def note(kind, text): return Phrase(text)\n"
        "title = 'Kept in a variable'\n"
        "note('not wording', title if x else 'One branch')\n"
        "note(1, text='By keyword')\n"
        "Phrase(f'Made at {run} time')\n"
    )
    found = templates.templates_in([source])
    assert set(found.templates) == {"Kept in a variable", "One branch", "By keyword"}
    assert len(found.unreadable) == 1


def words_in(text):
    """Words of three letters or more. A subscript, an acronym, a key or a flag is none."""
    text = re.sub(r"[A-Za-z]*_[A-Za-z0-9_,+]+|--[a-z-]+|(?<=采用 )[a-z]+ =", " ", text)
    return set(re.findall(r"(?<![A-Za-z])[A-Za-z][a-z]{2,}(?![A-Za-z])", text))


def english_in(text, path):
    report, written = report_of(path), path.read_text(encoding="utf-8")
    own = [report.settings.title, str(path), *(source.path.name for source in report.sources)]
    own += [item.id for item in report.items] + re.findall(r'name = "(.*?)"', written)
    own += [line for item in report.items for o in item.offers() for line in o.toml.splitlines()]
    for users_text in sorted(filter(None, own), key=len, reverse=True):
        text = text.replace(users_text, " ")
    # Input keys and flags stay as they are typed: as a list, or where a translation names them.
    for entry in catalogue(CHINESE).values():
        for part in re.split("{.*?}", entry):
            if words_in(part) and re.search("[一-鿿]", part):
                text = text.replace(part, " ")
    return words_in(re.sub("(输入|未采用)[： ][a-z_., ]+|SHA-256 [0-9a-f]+", " ", text)) - KEPT


def terminal(path, width, chosen=()):
    console = Console(file=io.StringIO(), width=width)
    print_run(console, Run([report_of(path)], language=CHINESE, chosen=chosen))
    return console.file.getvalue()


@FILES
def test_no_english_is_left_in_the_terminal(path):
    explained = [report_of(path).items[0].id]
    assert english_in(terminal(path, 400) + terminal(path, 400, explained), path) == set()


@FILES
def test_no_english_is_left_in_the_report(path):
    page = Page(html_of(report_of(path), CHINESE))
    assert "计算书" in page.text
    assert english_in(page.text, path) == set()


def test_english_would_be_noticed():
    text = "结论：Shear steel 0.7 f_t,max 需要输入 top，top bars"
    assert english_in(text, OWN[0]) == {"Shear", "steel", "top", "bars"}


@FILES
def test_chinese_tables_fit_80_columns_with_a_line_to_each_row(path):
    lines = terminal(path, 80).splitlines()
    rules = [n for n, line in enumerate(lines) if line.startswith("──")]
    assert rules
    for n in rules:
        assert cell_len(lines[n - 1]) == cell_len(lines[n]) == cell_len(lines[n + 1]) <= 80
        assert not lines[n - 1].startswith(" "), "a heading was folded"


@pytest.mark.parametrize("path", OWN, ids=lambda path: path.stem)
def test_the_result_document_is_the_same_in_every_language(path):
    english, chinese = (
        json.dumps(Run([report_of(path)], steps=True, language=language).document())
        for language in (Language.ENGLISH, CHINESE)
    )
    assert english == chinese


@pytest.mark.parametrize(
    ("clause", "english", "chinese"),
    [
        ("6.5.1-2", "6.5.1-2", "6.5.1-2"),
        ("(6.43), (6.39)", "eq. 6.43, eq. 6.39", "式(6.43)，式(6.39)"),
        ("Table 3.8; Part 2, 5.4", "Table 3.8; Part 2, 5.4", "表 3.8；第 2 部分 5.4"),
        ("Zheng et al. 2022 (29)", "Zheng et al. 2022 (29)", "郑文忠等 2022 (29)"),
    ],
)
def test_a_clause_keeps_its_numbers_and_changes_its_words(clause, english, chinese):
    assert Locale().say(citation(clause)) == english
    assert Locale(language=CHINESE).say(citation(clause)) == chinese
