"""A fitted cone angle: its tables, its result document, and the TOML that `punch` reads."""

import math
from collections.abc import Iterator

from rich.console import Console
from rich.text import Text

from slabcheck.inputs.laboratory.specimens import Origin
from slabcheck.inputs.punch.writing import angle_fit_keys, as_lines
from slabcheck.model.angle_fit import TERM_NAMES, AngleFit
from slabcheck.model.punching_results import ConeAngles
from slabcheck.report.locale import Locale
from slabcheck.report.validation.document import heading_keys, label_keys
from slabcheck.report.validation.page import columns, figure, print_page
from slabcheck.report.view import Cell, Document, Record, Table
from slabcheck.sheet.phrase import Phrase
from slabcheck.validation.angle_fit import AngleStudy

_TERM_KEYS = ("constant", "omega", "lambda", "omega_squared", "omega_lambda", "lambda_squared")
_OWN_ROWS = {
    "fit_cross_validated": Phrase("the fit, cross-validated"),
    "fit": Phrase("the fit, on its own tests"),
    "mean_cross_validated": Phrase("the mean angle, cross-validated"),
}


def fit_toml(study: AngleStudy, origin: Origin) -> str:
    """It can stand at the end of any project file. The ranges are rounded outwards."""
    coefficients, *ranges = study.fit
    omega, ratio = (
        (math.floor(1000 * low) / 1000, math.ceil(1000 * high) / 1000) for low, high in ranges
    )
    rounded = AngleFit(tuple(float(f"{value:.6g}") for value in coefficients), omega, ratio)
    error = study.errors["fit_cross_validated"].rms
    comments = (
        origin.title,
        f"Fitted to {len(study.points)} tests. Cross-validated RMS error {error:.1f} degrees.",
    )
    heading = "".join(f"# {comment}\n" for comment in comments if comment)
    return f"{heading}[defaults.angle_fit]\n{as_lines(angle_fit_keys(rounded))}"


def angle_document(study: AngleStudy, origin: Origin) -> Document:
    coefficients = zip(_TERM_KEYS, study.coefficients, strict=False)
    return {
        **heading_keys(origin),
        "count": len(study.points),
        "coefficients": {key: coefficient._asdict() for key, coefficient in coefficients},
        "left_out": "series" if study.by_series else "specimen",
        "errors": {
            key: {"count": error.tests, "bias": error.bias, "rms": error.rms}
            for key, error in study.errors.items()
        },
        "angle_fit": angle_fit_keys(study.fit),
        "toml": fit_toml(study, origin),
        "specimens": angle_records(study),
    }


def angle_records(study: AngleStudy) -> list[Record]:
    predictions = zip(study.fitted.tolist(), study.cross_validated.tolist(), strict=True)
    return [
        {
            **label_keys(point.test.label),
            "reinforcement_index": point.omega,
            "span_ratio": point.span_ratio,
            "angle": point.test.angle,
            "fit": fitted,
            "fit_cross_validated": unseen,
            **(point.published._asdict() if point.published else dict.fromkeys(ConeAngles._fields)),
        }
        for point, (fitted, unseen) in zip(study.points, predictions, strict=True)
    ]


def print_fit(console: Console, study: AngleStudy, origin: Origin, locale: Locale) -> None:
    print_page(console, origin, _tables(study), locale)
    console.print(Text(f"\n{locale.say(Phrase('For punch, end a project file with'))}", "bold"))
    # Not wrapped: it must paste as it stands.
    console.print(Text(fit_toml(study, origin).rstrip(), "cyan"), soft_wrap=True)


def _tables(study: AngleStudy) -> Iterator[Table]:
    rows = [
        (
            Cell(name),
            figure(each.value),
            figure(each.standard_error),
            Cell(f"{each.low:.2f} … {each.high:.2f}"),
            figure(each.jackknife_error),
        )
        for name, each in zip(TERM_NAMES, study.coefficients, strict=False)
    ]
    measures = Phrase("Standard error"), Phrase("95% interval"), Phrase("Jackknife error")
    legend = Phrase("Where tests of a series err alike, the jackknife error is the one to trust.")
    headings = columns(Phrase("Term"), Phrase("Coefficient"), *measures)
    yield Table(Phrase("The surface θ(ω, λ), in degrees"), headings, rows, [legend])

    errors = [
        (
            Cell(_OWN_ROWS.get(key, key)),
            Cell(e.tests),
            figure(e.bias, "+z.1f"),
            figure(e.rms, ".1f"),
        )
        for key, e in study.errors.items()
    ]
    headings = columns(Phrase("Formula"), Phrase("Tests"), Phrase("Bias"), Phrase("RMS"))
    title = Phrase("Predicted less measured angle, in degrees")
    yield Table(title, headings, errors, list(_remarks(study)))


def _remarks(study: AngleStudy) -> Iterator[Phrase]:
    if study.by_series:
        yield Phrase("Cross-validation leaves out all of one author's series at a time.")
    else:
        yield Phrase(
            "Cross-validation leaves out single tests, which flatters the fit. To leave out series "
            "it needs three authors or more, and none that the surface rests on alone."
        )
    if any(point.published is None for point in study.points):
        yield Phrase("The published formulas are worked only for rows that describe the specimen.")
    own = study.errors["fit_cross_validated"]
    rivals = [key for key in study.errors if not key.startswith("fit")]
    for key in rivals:
        rival = study.errors[key]
        if rival.tests == own.tests and (rival.rms or 0) <= (own.rms or 0):
            yield Phrase("The fit does no better than {rival}.", rival=_OWN_ROWS.get(key, key))
