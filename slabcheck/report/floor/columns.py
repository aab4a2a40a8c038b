"""A floor's columns as items of a report: connections, with what the analysis gave them."""

from collections.abc import Sequence

from slabcheck.deflection.section import elastic_concrete
from slabcheck.floor.structure import bending_stiffnesses
from slabcheck.model.floor_results import Arrangement, ColumnForces, FloorResult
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
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity, UnitSystem

FORCE, MOMENT, LENGTH = Dimension.FORCE, Dimension.MOMENT, Dimension.LENGTH


def column_group(result: FloorResult, settings: Settings) -> Group:
    pairs = zip(result.connections, result.columns, strict=True)
    items = [ColumnItem(connection, settings, forces, result) for connection, forces in pairs]
    # The best estimate and the cone angles stay in the result, and in each column's working.
    utilisations, modes, *_ = connection_group([], settings).layouts
    return Group("connections", (utilisations, modes, _forces_layout(settings.units)), items)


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


class ColumnItem(ConnectionItem):
    def __init__(
        self, result: ConnectionResult, settings: Settings, forces: ColumnForces, floor: FloorResult
    ) -> None:
        super().__init__(result, settings)
        self.forces, self.floor = forces, floor

    def rows(self) -> Sequence[Row | None]:
        utilisations, mode, *_ = super().rows()
        return utilisations, mode, [*map(Cell, (self.id, *map(_tenths, self._forces().values())))]

    def records(self) -> Sequence[Record]:
        forces = self._forces()
        return [record | forces for record in super().records()]

    def sections(self) -> Sequence[ReportSection]:
        inputs, *checks = super().sections()
        sheet = Sheet(recording=True)
        sheet.heading("Stiffness of the column")
        column = self.forces.column
        bending_stiffnesses(sheet, column, elastic_concrete(sheet, column.concrete, "")[0])
        tables = [loads_table(self.floor.floor.loading), self._arrangements()]
        entries = [*self.floor.working, *sheet.entries]
        return [
            inputs,
            ReportSection(Phrase("Elastic analysis"), Basis.INPUT, entries, tables),
            *checks,
        ]

    def offers(self) -> Sequence[Offer]:
        offers = super().offers()
        caution = Phrase(
            "These hold for the present forces. Put concrete, or h with its d, under [floor], and "
            "the rest under [[floor.columns]]; then run the floor again. It adds any extra "
            "self-weight itself, unless self_weight is false."
        )
        return [*offers, Offer(caution)] if any(offer.toml for offer in offers) else offers

    def _forces(self) -> dict[str, float]:
        return {
            f"{kind}_{key}": value
            for kind, actions in (("dead", self.forces.dead), ("live", self.forces.live))
            for key, value in _actions_document(actions, self.settings.units).items()
        }

    def _arrangements(self) -> Table:
        connection = self.forces.connection
        (cases,) = connection.loads
        assert cases.live is not None and connection.zero_moment_radii
        rows = []
        arrangements = zip(self.forces.arrangements, cases.live.T.tolist(), strict=True)
        for number, (arrangement, live) in enumerate(arrangements, 1):
            V, Mx, My = (round(value, -2) + 0.0 for value in live[:3])
            forces = Quantity(V, FORCE), Quantity(Mx, MOMENT), Quantity(My, MOMENT)
            rows.append([*map(Cell, (str(number), _describe(arrangement), *forces))])
        columns = [TableColumn(Phrase("Load")), TableColumn(Phrase("Loaded at this column"))]
        columns += numeric_columns("V", "Mx", "My")
        legend = [
            Phrase("The first has every bay loaded. In the rest, further bays are as is worst."),
            Phrase(
                "The moment vanishes at {radii} from the column's centre.",
                radii=each_way(*map(length, connection.zero_moment_radii)),
            ),
        ]
        return Table(Phrase("Arrangements of the live load"), columns, rows, legend)


def _describe(arrangement: Arrangement) -> Detail:
    vehicles = (
        Phrase("{name} {place}", name=name, place=describe_area(area))
        for name, area in arrangement.vehicles
    )
    return joined([*arrangement.bays, *vehicles] or ["–"])
