"""A floor's columns, wall ends and loads as items of a report, with what the analysis gave them."""

from collections.abc import Sequence

from slabcheck.deflection.section import elastic_concrete
from slabcheck.floor.structure import bending_stiffnesses
from slabcheck.model.floor_results import Arrangement, ColumnForces, FloorResult, OtherConnection
from slabcheck.model.loads import Actions
from slabcheck.model.project import Settings
from slabcheck.model.punching_results import ConnectionResult
from slabcheck.report.describing import each_way, length
from slabcheck.report.floor.describing import describe_area, loads_table
from slabcheck.report.punch.summary import ConnectionItem, connection_group
from slabcheck.report.view import (
    Basis,
    Cell,
    Document,
    Group,
    Offer,
    Record,
    ReportSection,
    Row,
    Table,
    TableColumn,
    numeric_columns,
)
from slabcheck.sheet.phrase import Detail, Phrase, joined
from slabcheck.sheet.sheet import Entry, Sheet
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

FORCE, MOMENT, LENGTH = Dimension.FORCE, Dimension.MOMENT, Dimension.LENGTH


def column_group(result: FloorResult, settings: Settings) -> Group:
    places: list[ColumnForces | OtherConnection] = [*result.columns, *result.others]
    items = [
        ColumnItem(connection, settings, place, result)
        if isinstance(place, ColumnForces)
        else PlaceItem(connection, settings, place, result)
        for connection, place in zip(result.connections, places, strict=True)
    ]
    # The best estimate and the cone angles stay in the result, and in each column's working.
    utilisations, modes, *_ = connection_group([], settings).layouts
    layouts = utilisations, modes, _forces_layout(settings.units)
    return Group("connections", layouts, items, [Phrase("punching")], Phrase("All columns"))


def column_document(forces: ColumnForces, units: UnitSystem) -> Document:
    x, y = (units.express(at, LENGTH) for at in forces.column.at)
    dead, live = (_actions_document(actions, units) for actions in (forces.dead, forces.live))
    return {"id": forces.column.id, "x": x, "y": y, "dead": dead, "live": live}


def _actions_document(actions: Actions, units: UnitSystem) -> dict[str, float]:
    parts = ("V", actions.V, FORCE), ("Mx", actions.Mx, MOMENT), ("My", actions.My, MOMENT)
    return {key: units.express(float(value), dimension) for key, value, dimension in parts}


def _forces_layout(units: UnitSystem) -> Table:
    headings = [
        Phrase("{kind} {symbol}", kind=kind, symbol=symbol)
        for kind in (Phrase("Dead"), Phrase("Live"))
        for symbol in ("V", "Mx", "My")
    ]
    title = Phrase(
        "Column forces in {force} and {moment}: unfactored, with every bay loaded",
        force=units.label(FORCE),
        moment=units.label(MOMENT),
    )
    legend = Phrase("Positive My presses on the east side, and positive Mx on the south.")
    columns = [TableColumn(Phrase("Column")), *numeric_columns(*headings)]
    return Table(title, columns, legend=[legend])


def _tenths(value: float) -> str:
    return f"{round(value, 1) + 0.0:.1f}"


class PlaceItem(ConnectionItem):
    def __init__(
        self,
        result: ConnectionResult,
        settings: Settings,
        place: ColumnForces | OtherConnection,
        floor: FloorResult,
    ) -> None:
        super().__init__(result, settings)
        self.place, self.floor = place, floor

    def rows(self) -> Sequence[Row | None]:
        utilisations, mode, *_ = super().rows()
        return utilisations, mode, None

    def sections(self) -> Sequence[ReportSection]:
        inputs, *checks = super().sections()
        tables = [loads_table(self.floor.floor.loading)]
        if self.place.arrangements:
            tables.append(_arrangements(self.place))
        analysis = ReportSection(Phrase("Elastic analysis"), Basis.INPUT, self._working(), tables)
        return [inputs, analysis, *checks]

    def offers(self) -> Sequence[Offer]:
        offers = super().offers()
        return [*offers, Offer(self._caution())] if any(offer.toml for offer in offers) else offers

    def _working(self) -> Sequence[Entry]:
        return self.floor.working

    def _caution(self) -> Phrase:
        return Phrase(
            "These hold for the present forces. Put concrete under [floor], h, d or bars under "
            "[[floor.zones]], and shear steel with the wall or with each column; then run the "
            "floor again."
        )


class ColumnItem(PlaceItem):
    place: ColumnForces

    def rows(self) -> Sequence[Row | None]:
        utilisations, mode, *_ = super().rows()
        return utilisations, mode, [*map(Cell, (self.id, *map(_tenths, self._forces().values())))]

    def records(self) -> Sequence[Record]:
        forces = self._forces()
        return [record | forces for record in super().records()]

    def _working(self) -> Sequence[Entry]:
        sheet = Sheet(recording=True)
        sheet.heading("Stiffness of the column")
        column = self.place.column
        bending_stiffnesses(sheet, column, elastic_concrete(sheet, column.concrete, "")[0])
        return [*self.floor.working, *sheet.entries]

    def _caution(self) -> Phrase:
        return Phrase(
            "These hold for the present forces. Put concrete, or h with its d, under [floor], and "
            "the rest under [[floor.columns]]; then run the floor again. It adds any extra "
            "self-weight itself, unless self_weight is false."
        )

    def _forces(self) -> dict[str, float]:
        return {
            f"{kind}_{key}": value
            for kind, actions in (("dead", self.place.dead), ("live", self.place.live))
            for key, value in _actions_document(actions, self.settings.units).items()
        }


def _arrangements(place: ColumnForces | OtherConnection) -> Table:
    connection, rows = place.connection, []
    (cases,) = connection.loads
    assert cases.live is not None
    arrangements = zip(place.arrangements, cases.live.T.tolist(), strict=True)
    for number, (arrangement, live) in enumerate(arrangements, 1):
        V, Mx, My = (round(value, -2) + 0.0 for value in live[:3])
        forces = Quantity(V, FORCE), Quantity(Mx, MOMENT), Quantity(My, MOMENT)
        rows.append([*map(Cell, (str(number), _describe(arrangement), *forces))])
    columns = [TableColumn(Phrase("Load")), TableColumn(Phrase("Loaded here"))]
    columns += numeric_columns("V", "Mx", "My")
    legend = [
        Phrase("Further bays are as is worst.")
        if connection.wall
        else Phrase("The first has every bay loaded. In the rest, further bays are as is worst.")
    ]
    if connection.zero_moment_radii:
        radii = each_way(*map(length, connection.zero_moment_radii))
        legend.append(
            Phrase("The moment vanishes at {radii} from the column's centre.", radii=radii)
        )
    return Table(Phrase("Arrangements of the live load"), columns, rows, legend)


def _describe(arrangement: Arrangement) -> Detail:
    vehicles = (
        Phrase("{name} {place}", name=name, place=describe_area(area))
        for name, area in arrangement.vehicles
    )
    return joined([*arrangement.bays, *vehicles] or ["–"])
