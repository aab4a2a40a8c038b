"""What stands in the margins of a printed page, so that a loose sheet can be put back."""

from collections.abc import Iterator, Mapping

from markupsafe import Markup

from slabcheck.inputs.errors import printable
from slabcheck.report.view import Item, Report

_LONGEST = 60
_CHECKSUM_DIGITS = 12


def page_rules(report: Report, top: str, anchors: Mapping[Item, str]) -> Iterator[Markup]:
    """A CSS page for the summary and for each item, named after its anchor."""
    source = report.sources[0]
    title = _string(report.settings.title or source.path.name)
    origin = f'{_string(source.path.name)} " · SHA-256 {source.sha256[:_CHECKSUM_DIGITS]}"'
    for anchor, name in [(top, ""), *((anchor, item.id) for item, anchor in anchors.items())]:
        yield Markup(
            f"#{anchor} {{ page: {anchor}; }} @page {anchor} {{ "
            f"@top-left {{ content: {title}; }} @top-right {{ content: {_string(name)}; }} "
            f"@bottom-center {{ content: {origin}; }} }}"
        )


def _string(text: str) -> str:
    """All but letters and digits is escaped, so a user's text cannot end the string or style."""
    if len(text) > _LONGEST:
        text = text[: _LONGEST - 1] + "…"
    return '"' + "".join(c if c.isalnum() else f"\\{ord(c):x} " for c in printable(text)) + '"'
