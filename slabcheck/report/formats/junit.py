"""JUnit XML, which CI servers show as test results: a suite a file, and a case an item."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from slabcheck.inputs.errors import printable
from slabcheck.model.status import Status
from slabcheck.report.locale import Locale
from slabcheck.report.run import Rejected, Run, file_of
from slabcheck.report.view import VERDICTS, Item, Level, Report
from slabcheck.report.working import attributed
from slabcheck.sheet.phrase import Phrase

_FAULTS = {
    Status.FAIL: ("failure", Level.FAILURE),
    Status.NOT_CHECKED: ("error", Level.NOT_CHECKED),
}
_LABELLED = {
    Level.NOT_CHECKED: Phrase("Not checked"),
    Level.OPTION: Phrase("Options"),
    Level.PREMISE: Phrase("Assumed"),
}
_COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def as_junit(run: Run) -> bytes:
    root = Element("testsuites", name="slabcheck")
    for outcome in run.outcomes:
        root.append(_suite(outcome, run) if isinstance(outcome, Report) else _rejection(outcome))
    for element in (root, *root):
        for count, tag in _COUNTS.items():
            element.set(count, str(len(element.findall(f".//{tag}"))))
    indent(root)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document + b"\n"


def _suite(report: Report, run: Run) -> Element:
    file, locale = file_of(report), Locale(report.settings.units, run.language)
    suite = Element("testsuite", name=file)
    suite.extend([_case(item, file, locale) for item in report.items])
    return suite


def _case(item: Item, file: str, locale: Locale) -> Element:
    case = Element("testcase", name=item.id, classname=file, file=file)
    findings = item.findings()

    def lines(*levels: Level) -> list[str]:
        said = (printable(locale.say(text)) for level, text in findings if level in levels)
        return list(dict.fromkeys(said))

    if item.status in _FAULTS:
        tag, level = _FAULTS[item.status]
        reasons = lines(level) or [locale.say(VERDICTS[item.status])]
        # A skipped test leaves the job green, so it suits only a check that was not asked for.
        if item.exit_status == 0:
            SubElement(case, "skipped", message=reasons[0])
        else:
            fault = SubElement(case, tag, message=reasons[0], type=item.status.value)
            fault.text = "\n".join(reasons)
    cautions = lines(Level.ALERT, Level.WARNING)
    for level, label in _LABELLED.items():
        if item.status is not Status.NOT_CHECKED or level is not Level.NOT_CHECKED:
            cautions += (locale.say(attributed(label, line)) for line in lines(level))
    if cautions:
        SubElement(case, "system-out").text = "\n".join(cautions)
    return case


def _rejection(outcome: Rejected) -> Element:
    file, reasons = file_of(outcome), [*map(str, outcome.problems)]
    suite = Element("testsuite", name=file)
    case = SubElement(suite, "testcase", name="input", classname=file, file=file)
    SubElement(case, "error", message=reasons[0], type="bad_input").text = "\n".join(reasons)
    return suite
