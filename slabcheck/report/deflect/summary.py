"""Slabs as items of a report: their rows in the summary, and what is found of them."""

from collections.abc import Sequence

from slabcheck.model.deflection_results import SlabResult
from slabcheck.model.project import Settings
from slabcheck.report.deflect import checks
from slabcheck.report.deflect.document import slab_document, slab_records
from slabcheck.report.deflect.proposal import offers_of, proposal_document, proposal_tables
from slabcheck.report.deflect.sections import slab_sections
from slabcheck.report.locale import Locale, number
from slabcheck.report.view import (
    Cell,
    Document,
    Figure,
    Finding,
    Group,
    Item,
    Level,
    Offer,
    Record,
    ReportSection,
    Row,
    Table,
    TableColumn,
    numeric_columns,
)
from slabcheck.report.working import findings_in
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import Dimension

LENGTH, LOAD = Dimension.LENGTH, Dimension.AREA_LOAD


def slab_group(results: Sequence[SlabResult], settings: Settings) -> Group:
    items = [SlabItem(result, settings) for result in results]
    layouts = *checks.check_layouts(settings), _elastic_layout(settings)
    return Group("slabs", layouts, items, checks.covered((r.codes for r in results), settings))


def _elastic_layout(settings: Settings) -> Table:
    numbers = [Phrase("Centre"), Phrase("Largest"), Phrase("One term"), Phrase("If simple")]
    numbers += [Phrase("If fixed"), Phrase("Load"), Phrase("Cracks at")]
    columns = [TableColumn(Phrase("Slab")), *numeric_columns(*numbers)]
    title = Phrase(
        "Elastic plate, in {length} and {load}: uncracked and short-term, not a code check",
        length=settings.units.label(LENGTH),
        load=settings.units.label(LOAD),
    )
    return Table(title, columns)


class SlabItem(Item):
    def __init__(self, result: SlabResult, settings: Settings) -> None:
        self.result, self.settings = result, settings
        self.id, self.status = result.slab.id, result.status
        self.utilisation = checks.greatest_of_both(result.codes, settings)

    @property
    def exit_status(self) -> int:
        """Where no code check was asked for, none is wanting."""
        return 0 if self.result.elastic_only else super().exit_status

    def rows(self) -> Sequence[Row | None]:
        by_code = checks.check_rows(self.id, self.status, self.result.codes, self.settings)
        return *by_code, self._elastic_row()

    def findings(self) -> Sequence[Finding]:
        result = self.result
        found = list(findings_in(None, result.slab.notes))
        for level, text in findings_in(None, result.elastic_notes):
            # Beside a code check the elastic result decides nothing, and nor do its warnings.
            aside = level is Level.WARNING and not result.elastic_only
            found.append(Finding(Level.ASSUMPTION if aside else level, text))
        found += checks.check_findings(result.codes, self.settings)
        if result.elastic_only:
            reason = Phrase("No code check, as the load is q alone. Give dead and live for one.")
            found.append(Finding(Level.NOT_CHECKED, reason))
        return found

    def sections(self) -> Sequence[ReportSection]:
        return slab_sections(self.result, self.settings)

    def offers(self) -> Sequence[Offer]:
        return offers_of(self.result, self.settings)

    def extra_tables(self) -> Sequence[Table]:
        return proposal_tables(self.result)

    def figures(self, locale: Locale) -> Sequence[Figure]:
        from slabcheck.report.drawing.slab import slab_figures

        return slab_figures(self.result, self.settings, locale)

    def document(self, *, steps: bool) -> Document:
        document = slab_document(self.result, self.settings.units, steps=steps)
        return document | proposal_document(self.result, self.settings)

    def records(self) -> Sequence[Record]:
        return slab_records(self.result, self.settings.units)

    def _elastic_row(self) -> Row:
        elastic, one_term, units = self.result.elastic, self.result.one_term, self.settings.units
        approximate = one_term.centre if one_term else None
        sags = (
            elastic.centre,
            elastic.largest,
            approximate,
            elastic.simple_bound,
            elastic.fixed_bound,
        )
        loads = (
            Cell("–" if load is None else number(units.express(load, LOAD), 3))
            for load in (elastic.load, elastic.cracking_load)
        )
        return Cell(self.id), *(checks.length_cell(sag, units) for sag in sags), *loads
