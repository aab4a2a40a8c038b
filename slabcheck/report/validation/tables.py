"""A study as tables: every model side by side, or one model in full."""

from collections.abc import Iterator, Sequence

from slabcheck.punching.mode.estimate import PUNCHING_FACTOR
from slabcheck.report.validation.page import columns, figure
from slabcheck.report.view import Cell, Row, Table, TableColumn
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.validation.alert import DANGEROUS_UNDER, SAFE_OVER, AlertRecord
from slabcheck.validation.models import MODEL_NAMES
from slabcheck.validation.specimen import ASSUMPTIONS
from slabcheck.validation.statistics import Confusion, Scatter
from slabcheck.validation.study import Exclusion, FlagRecord, Study

_MOST_NAMED = 1
_MODEL, _TESTS = Phrase("Model"), Phrase("Tests")
_SCATTER = _TESTS, Phrase("Mean"), Phrase("CoV"), Phrase("5% fractile"), Phrase("Below 1")
_BAND_TITLES = {
    "mode": Phrase("Observed mode"),
    "depth": Phrase("Effective depth, mm"),
    "reinforcement_index": Phrase("Reinforcement index ω"),
    "span_ratio": Phrase("Punching span ratio λ"),
    "loading": Phrase("Loading"),
}
_BAND_NAMES = {
    "punching": Phrase("punching"),
    "bending-punching": Phrase("bending-punching"),
    "flexure": Phrase("flexure"),
    "concentric": Phrase("concentric"),
    "eccentric": Phrase("eccentric"),
}
_QUANTITIES = {"span_ratio": "λ", "shear_span_ratio": "a/h0", "span_ratio_over_critical": "λ/λ_cr"}


def overview(study: Study) -> Iterator[Table]:
    yield _overall(study)
    yield from (_side_by_side(study, key) for key in study.bands)
    yield from _flag_tables(study.flag)
    yield _alert_table(study.alert)
    remarks = {model: (r.outside_scope, r.not_computed) for model, r in study.models.items()}
    for index, title in enumerate((_OUTSIDE, _NOT_COMPUTED)):
        rows = [row for m, lists in remarks.items() for row in _named(m, lists[index], _MOST_NAMED)]
        if rows:
            yield Table(title, _EXCLUSION_COLUMNS, rows, [_NAMES_THEM_ALL])


def model_in_full(study: Study, model: str) -> Iterator[Table]:
    record = study.models[model]
    rows = [
        _scatter_row(Phrase("All"), record.overall),
        _scatter_row(Phrase("Within its scope"), record.within_scope),
    ]
    title = Phrase("V_test/V_calc: {model}", model=MODEL_NAMES[model])
    yield Table(title, columns("", *_SCATTER), rows)
    for key, bands in record.bands.items():
        rows = [
            _scatter_row(_BAND_NAMES.get(name, name), scatter) for name, scatter in bands.items()
        ]
        yield Table(_BAND_TITLES[key], columns("", *_SCATTER), rows)
    for title, exclusions in (
        (_OUTSIDE, record.outside_scope),
        (_NOT_COMPUTED, record.not_computed),
    ):
        if exclusions:
            yield Table(title, _EXCLUSION_COLUMNS, list(_named(model, exclusions, None)))


_OUTSIDE = Phrase("Outside a model's scope, and kept in its figures")
_NOT_COMPUTED = Phrase("Not computed, and so not in a model's figures")
_NAMES_THEM_ALL = Phrase("--explain MODEL names them all.")
_EXCLUSION_COLUMNS = (
    TableColumn(_MODEL),
    TableColumn(_TESTS, numeric=True),
    TableColumn(Phrase("Reason and specimens")),
)


def _scatter_row(name: Detail, scatter: Scatter) -> Row:
    return (
        Cell(name),
        Cell(scatter.tests),
        figure(scatter.mean),
        figure(scatter.cov, ".3f"),
        figure(scatter.fractile_5),
        figure(scatter.share_below_1, ".0%"),
    )


def _overall(study: Study) -> Table:
    rows = [_scatter_row(model, record.overall) for model, record in study.models.items()]
    legend = []
    if study.refit and "best_estimate" in study.models:
        rows.append(_scatter_row(Phrase("  cross-validated"), study.refit.cross_validated))
        legend.append(
            Phrase(
                "Cross-validated: each of {groups} authors' series is predicted with the factor "
                "fitted to the others. This table gives {fitted}; punch uses {used}.",
                groups=study.refit.groups,
                fitted=round(study.refit.factor, 2),
                used=PUNCHING_FACTOR,
            )
        )
    title = Phrase("V_test/V_calc: below 1, the model overestimates")
    return Table(title, columns(_MODEL, *_SCATTER), rows, [*legend, *ASSUMPTIONS])


def _side_by_side(study: Study, key: str) -> Table:
    def settings(scatter: Scatter) -> Cell:
        return Cell(f"{figure(scatter.mean).content} ({figure(scatter.cov).content})")

    bands = study.bands[key]
    rows = [[Cell(_TESTS), *(Cell(len(members)) for members in bands.values())]]
    for model, record in study.models.items():
        rows.append([Cell(model), *map(settings, record.bands[key].values())])
    title = Phrase("{band}: mean (CoV)", band=_BAND_TITLES[key])
    return Table(title, columns("", *(_BAND_NAMES.get(name, name) for name in bands)), rows)


def _flag_tables(flag: FlagRecord) -> Iterator[Table]:
    cells = [Cell(count) for count in flag.confusion]
    rows = [
        [Cell(Phrase("bending-punching or flexure")), *cells[:2]],
        [Cell(_BAND_NAMES["punching"]), *cells[2:]],
    ]
    unjudged = Phrase(
        "Not judged, for want of a mode or an input: {count}. They are {names}.",
        count=len(flag.not_judged),
        names=_listed([str(label) for label in flag.not_judged], most=5),
    )
    headings = columns(_BAND_TITLES["mode"], "λ > λ_cr", "λ ≤ λ_cr")
    yield Table(Phrase("The failure-mode flag"), headings, rows, [unjudged] * bool(flag.not_judged))

    scores = [_score_row("λ > λ_cr", flag.confusion, None)]
    for key, found in flag.thresholds.items():
        if found:
            rule = f"{_QUANTITIES[key]} > {found.value:.2f}"
            scores.append(_score_row(rule, found.fitted, found.cross_validated))
    measures = (
        Phrase("Recall"),
        Phrase("Specificity"),
        Phrase("Flags right"),
        Phrase("Balanced accuracy"),
    )
    headings = columns(Phrase("Rule"), *measures, Phrase("Cross-validated"))
    legend = Phrase("The first rule is punch's. The others have the best threshold for this table.")
    yield Table(Phrase("The flag beside fitted thresholds"), headings, scores, [legend])


def _score_row(rule: str, confusion: Confusion, unseen: Confusion | None) -> Row:
    scores = (
        confusion.recall,
        confusion.specificity,
        confusion.precision,
        confusion.balanced_accuracy,
    )
    return [Cell(rule), *map(figure, (*scores, unseen.balanced_accuracy if unseen else None))]


def _alert_table(alert: AlertRecord) -> Table:
    names = (
        Phrase("under {margin}: should alert", margin=DANGEROUS_UNDER),
        Phrase("over {margin}: should not", margin=SAFE_OVER),
    )
    rows = [
        [Cell(name), Cell(rate.tests), Cell(rate.alerted), figure(rate.share, ".0%")]
        for name, rate in zip(names, alert, strict=True)
    ]
    headings = columns(Phrase("V_test over the design load"), _TESTS, Phrase("Alerts"), "")
    legend = Phrase(
        "Each test is entered as a design at 99% of GB 50010's capacity, with its measured "
        "strengths as characteristic ones."
    )
    return Table(Phrase("The alert “at risk”"), headings, rows, [legend])


def _named(model: str, exclusions: Sequence[Exclusion], most: int | None) -> Iterator[Row]:
    by_reason: dict[Phrase, list[str]] = {}
    for label, reason in exclusions:
        by_reason.setdefault(reason, []).append(str(label))
    for reason, names in by_reason.items():
        text = Phrase("{reason}: {names}", reason=reason, names=_listed(names, most))
        yield Cell(model), Cell(len(names)), Cell(text)


def _listed(names: Sequence[str], most: int | None) -> Detail:
    first = "; ".join(names[:most])
    if most is None or len(names) <= most:
        return first
    return Phrase("{ids} and {count} more", ids=first, count=len(names) - most)
