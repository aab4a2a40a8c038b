"""A project's results as a report. Those of a building go by storey, with a plan of each."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial

from slabcheck.model.project import Settings, Source
from slabcheck.model.punching_results import ConnectionResult
from slabcheck.model.storey import Storey
from slabcheck.punching.codes import CODES
from slabcheck.report.locale import Locale
from slabcheck.report.punch.summary import connection_group
from slabcheck.report.side_by_side import deciding_remark
from slabcheck.report.view import Figure, Group, Item, Report
from slabcheck.sheet.phrase import Phrase

_ByStorey = Mapping[Storey | None, Sequence[ConnectionResult]]


def punching_report(
    sources: Sequence[Source], results: Sequence[ConnectionResult], settings: Settings
) -> Report:
    storeys = defaultdict(list)
    for result in results:
        place = result.connection.place
        storeys[place.storey if place else None].append(result)
    groups = [_group(storey, own, settings) for storey, own in storeys.items()]
    remarks = [deciding_remark(settings, CODES)]
    return Report(sources, settings, groups, remarks, drawings=partial(_plans, storeys))


def _group(storey: Storey | None, results: Sequence[ConnectionResult], settings: Settings) -> Group:
    group = connection_group(results, settings)
    if storey is None:
        return group
    layouts = [
        table._replace(title=Phrase("{storey} · {title}", storey=storey.name, title=table.title))
        for table in group.layouts
    ]
    return group._replace(layouts=layouts, everyone=Phrase("All of {storey}", storey=storey.name))


def _plans(storeys: _ByStorey, items: Sequence[Item], locale: Locale) -> list[Figure]:
    from slabcheck.report.drawing.storey import Marked, storey_plan

    plans, by_id = [], {item.id: item for item in items}
    for storey, results in storeys.items():
        marked = [
            Marked(result.connection, place.label, place.centre, by_id[result.connection.id])
            for result in results
            if (place := result.connection.place) and place.centre
        ]
        if storey and marked:
            plans.append(storey_plan(storey, marked))
    return plans
