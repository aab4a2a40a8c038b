"""The steel that is needed, against the steel that is provided."""

from collections.abc import Mapping

from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.project import Settings
from slabcheck.report.deflect.strength import STEEL, bars_name
from slabcheck.report.drawing.canvas import (
    BLUE,
    CONCRETE,
    HAIR,
    INK,
    PAGE,
    RED,
    Box,
    Canvas,
    text_width,
)
from slabcheck.report.locale import Locale, number
from slabcheck.report.view import Basis, Figure
from slabcheck.sheet.phrase import Phrase, joined

_PITCH, _FIGURES = 18, 90


def steel_charts(
    checks: Mapping[str, DeflectionCheck], settings: Settings, locale: Locale
) -> list[Figure]:
    """By the deciding code that is the most utilised. None where strength was not checked."""
    deciding = (checks[key].strength for key in settings.deciding_codes if key in checks)
    strength = max(filter(None, deciding), key=lambda s: s.utilisation or 0, default=None)
    rows = [check for check in strength.checks if check.name == "bending"] if strength else []
    if not rows:
        return []
    labels = [locale.say(joined([bars_name(check), check.place])) for check in rows]
    left = min(max(map(text_width, labels)) + 14, 0.6 * PAGE)
    most = max(max(check.provided, check.wanted or 0) for check in rows) or 1.0
    canvas, scale = Canvas(PAGE, _PITCH * len(rows) + 4), (PAGE - left - _FIGURES) / most
    for row, (check, label) in enumerate(zip(rows, labels, strict=True)):
        y, wanted = 11 + row * _PITCH, check.wanted
        short = wanted is None or wanted > check.provided
        canvas.text((left - 6, y), label, "end")
        canvas.shape(
            Box(left, y - 7, left + check.provided * scale, y + 7).corners, CONCRETE[1], HAIR
        )
        end = left + (most if wanted is None else wanted) * scale
        canvas.shape(Box(left, y - 3, end, y + 3).corners, RED if short else BLUE)
        needed, provided = (
            "–" if area is None else number(locale.units.express(area, STEEL), 3)
            for area in (wanted, check.provided)
        )
        text = f"{needed} / {provided}" + "*" * short
        canvas.text((PAGE - _FIGURES + 8, y), text, colour=RED if short else INK)
    title = Phrase("Steel needed and provided, {unit}", unit=locale.units.label(STEEL))
    legend = Phrase(
        "The thin bar is what is needed, and the wide one what is provided. * too little"
    )
    return [canvas.figure(title, Basis.STANDARD, legend)]
