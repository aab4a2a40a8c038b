"""Each command's work, from an input file to a report. The command line and the API share it.

Imports wait until a job runs, so that no command pays for another's.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from slabcheck.inputs.errors import English, InputError, Problem
from slabcheck.model.status import CannotCheckError
from slabcheck.report.locale import Locale
from slabcheck.report.saving import check_targets, save
from slabcheck.report.side_by_side import deciding_remark
from slabcheck.report.view import Report
from slabcheck.sheet.phrase import Phrase


def punch(
    path: Path,
    codes: Sequence[str] | None = None,
    *,
    strict: bool = False,
    design: bool = False,
    nominal: bool = False,
) -> Report:
    from slabcheck.inputs.punch.project import read_project
    from slabcheck.punching.review import review_connections
    from slabcheck.report.punch.storeys import punching_report

    project = read_project(path, codes)
    settings = replace(project.settings, strict=strict, design=design, nominal=nominal)
    results = list(review_connections(project.connections, settings))
    return punching_report(project.sources, results, settings)


def deflect(path: Path, codes: Sequence[str] | None = None, *, design: bool = False) -> Report:
    from slabcheck.deflection.codes import CODES
    from slabcheck.deflection.engine import check_slab
    from slabcheck.inputs.deflect.project import read_slabs
    from slabcheck.report.deflect.summary import slab_group

    sources, settings, slabs = read_slabs(path, codes)
    settings = replace(settings, design=design)
    results = [check_slab(slab, settings) for slab in slabs]
    remarks = [deciding_remark(settings, CODES)] if any(result.codes for result in results) else []
    return Report(sources, settings, [slab_group(results, settings)], remarks)


def floor(
    path: Path,
    codes: Sequence[str] | None = None,
    *,
    strict: bool = False,
    design: bool = False,
    nominal: bool = False,
    export: Path | None = None,
    progress: Callable[[Phrase], object] = id,
) -> Report:
    from slabcheck.floor.engine import check_floor
    from slabcheck.inputs.floor.export import as_project, require_replaceable
    from slabcheck.inputs.floor.project import TABLE, read_floor
    from slabcheck.report.floor.summary import floor_report

    project = read_floor(path, codes)
    if export:
        check_targets([export], [path], [".toml"], lambda _: True)
        require_replaceable(export)
    settings = replace(project.settings, strict=strict, design=design, nominal=nominal)
    try:
        result = check_floor(project.floor, settings, project.deflection_settings, progress)
    except CannotCheckError as error:
        reason = English.of(error.reason, Locale().say)
        raise InputError([Problem(file=str(path), item=TABLE, key="", message=reason)]) from None
    if export:
        save({export: as_project([*result.columns, *result.others], settings)})
    return floor_report(project.sources, result, settings, project.deflection_settings)
