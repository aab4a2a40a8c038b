"""A floor's bays and cantilevers as items of a report."""

from collections.abc import Iterator, Sequence

import shapely

from slabcheck.floor.structure import beam_stiffnesses
from slabcheck.model.floor_results import BayResult, FloorResult
from slabcheck.model.project import Settings
from slabcheck.model.slab import Section
from slabcheck.model.status import Status
from slabcheck.report.deflect import checks
from slabcheck.report.describing import Fact, describe_bars, each_way, facts_table, length
from slabcheck.report.floor.describing import describe_area, loads_table
from slabcheck.report.floor.proposal import floor_offers
from slabcheck.report.locale import Locale
from slabcheck.report.view import (
    Basis,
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
    verdict_cell,
)
from slabcheck.report.working import findings_in, notes_document, steps_document
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note, Sheet
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH


def bay_group(result: FloorResult, settings: Settings) -> Group:
    items = [BayItem(bay, settings, result) for bay in result.bays]
    layouts = *checks.check_layouts(settings), _elastic_layout(settings)
    covers = checks.covered((bay.codes for bay in result.bays), settings)
    return Group("slabs", layouts, items, covers, Phrase("All bays"))


def _elastic_layout(settings: Settings) -> Table:
    """For bays that no code has checked, which would otherwise have no row."""
    numbers = numeric_columns(Phrase("Centre"), Phrase("Largest"))
    title = Phrase(
        "Elastic deflection in {unit}: uncracked and short-term, not a code check",
        unit=settings.units.label(LENGTH),
    )
    return Table(title, [TableColumn(Phrase("Slab")), *numbers, TableColumn(Phrase("Verdict"))])


class BayItem(Item):
    def __init__(self, result: BayResult, settings: Settings, floor: FloorResult) -> None:
        self.result, self.settings, self.floor = result, settings, floor
        self.id, self.status = result.bay.id, result.status
        self.utilisation = checks.greatest_of_both(result.codes, settings)

    @property
    def _notes(self) -> tuple[Note, ...]:
        return self.floor.floor.notes + self.result.bay.notes

    def rows(self) -> Sequence[Row | None]:
        result, units = self.result, self.settings.units
        sags = (checks.length_cell(sag, units) for sag in (result.centre, result.largest))
        elastic = [Cell(self.id), *sags, verdict_cell(self.status)]
        by_code = checks.check_rows(self.id, self.status, result.codes, self.settings)
        return *by_code, elastic if result.reason else None

    def findings(self) -> Sequence[Finding]:
        result = self.result
        found = [
            *findings_in(None, self._notes),
            *checks.check_findings(result.codes, self.settings),
        ]
        return [*found, Finding(Level.NOT_CHECKED, result.reason)] if result.reason else found

    def sections(self) -> Sequence[ReportSection]:
        facts = facts_table(Phrase("Slab"), self._inputs())
        tables = [facts, loads_table(self.floor.floor.loading)]
        sheet = Sheet(recording=True)
        sheet.heading("Deflection, with every bay loaded")
        sheet.given("w_max", self.result.largest, LENGTH, "Largest deflection")
        for beam in self.floor.floor.beams:
            if self.result.bay.area.intersects(shapely.LineString(beam.line)):
                sheet.heading("Beam {id}", id=beam.id)
                beam_stiffnesses(sheet, self.floor.floor, beam)
        elastic = [*self.floor.working, *sheet.entries]
        return [
            ReportSection(Phrase("Inputs"), Basis.INPUT, self._notes, tables),
            *checks.check_sections(self.result.codes, self.settings),
            ReportSection(Phrase("Elastic, uncracked and short-term"), Basis.ADVICE, elastic),
        ]

    def offers(self) -> Sequence[Offer]:
        """The whole floor's, beside the first bay that needs them."""
        bays = self.floor.bays
        first = next((bay for bay in bays if bay.status is not Status.PASS), bays[0])
        return floor_offers(self.floor, self.settings.units) if first is self.result else ()

    def figures(self, locale: Locale) -> Sequence[Figure]:
        from slabcheck.report.drawing.steel import steel_charts

        return steel_charts(self.result.codes, self.settings, locale)

    def document(self, *, steps: bool) -> Document:
        result, bay, locale = self.result, self.result.bay, Locale(self.settings.units)
        document: Document = {
            "id": self.id,
            "status": self.status.value,
            "reason": locale.say(result.reason) if result.reason else None,
            "x": [*map(self._length, bay.bounds.x)],
            "y": [*map(self._length, bay.bounds.y)],
            "span": self._length(bay.span),
            "cantilever": bay.cantilever,
            "neutral_axis": self._length(self.floor.floor.section.h / 2),
            "rigidity": self._rigidity(),
            "elastic": {
                "centre": self._length(result.centre),
                "max": self._length(result.largest),
                "max_at": [*map(self._length, result.largest_at)],
            },
            "one_term": dict.fromkeys(("centre", "edge_moment_coefficient")),
            "codes": checks.checks_document(result.codes, locale, steps=steps),
            "notes": notes_document(self._notes, locale),
        }
        if steps:
            document["steps"] = steps_document(self.floor.working, locale)
        return document

    def records(self) -> Sequence[Record]:
        result, locale = self.result, Locale(self.settings.units)
        head: Record = {"id": self.id, "status": self.status.value}
        tail: Record = {
            "rigidity": self._rigidity(),
            "elastic_centre": self._length(result.centre),
            "elastic_max": self._length(result.largest),
        }
        unchecked: Record = {"reason": locale.say(result.reason or "")}
        return [head | r | tail for r in checks.check_records(result.codes, locale) or [unchecked]]

    def _length(self, value: float | None) -> float | None:
        return self.settings.units.express_or_none(value, LENGTH)

    def _rigidity(self) -> float:
        return self.settings.units.express(self.floor.rigidity, Dimension.RIGIDITY)

    def _inputs(self) -> Iterator[Fact]:
        bay = self.result.bay
        yield Phrase("Extent"), describe_area(bay.bounds)
        span = Phrase("Span") if bay.datum else Phrase("Longer span")
        yield Phrase("Projection of the cantilever") if bay.cantilever else span, length(bay.span)
        for zone in self.floor.floor.zones_in(bay.area)[::-1]:
            if zone.name:
                yield Phrase("Zone"), zone.name
            yield from self._section(zone.section)

    def _section(self, section: Section) -> Iterator[Fact]:
        yield Phrase("Slab thickness"), length(section.h)
        yield Phrase("Concrete"), section.layers[0].concrete.name
        mats = (
            (Phrase("Bottom bars"), section.bottom),
            (Phrase("Top bars, middle strips"), section.top),
        )
        for name, (x, y) in mats:
            if x and y:
                yield name, each_way(describe_bars(x.bars), describe_bars(y.bars))
