"""Steps, notes and rules, as phrases and as parts of the result document."""

from collections.abc import Iterable, Iterator

from slabcheck.model.status import Status
from slabcheck.report.formula import written
from slabcheck.report.locale import Locale, number, with_unit
from slabcheck.report.view import VERDICTS, Document, Finding, Level
from slabcheck.sheet.citation import citation
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.sheet import Entry, Note, NoteKind, Rule, Step
from slabcheck.sheet.units import Dimension, Unit

NOTE_LABELS = {
    NoteKind.WARNING: Phrase("Warning"),
    NoteKind.ASSUMPTION: Phrase("Assumed"),
    NoteKind.UNCONFIRMED: Phrase("Unconfirmed"),
    NoteKind.UNUSED: Phrase("Note"),
    NoteKind.OPTION: Phrase("Options"),
}
_LEVELS = {
    NoteKind.WARNING: Level.WARNING,
    NoteKind.ASSUMPTION: Level.ASSUMPTION,
    NoteKind.UNCONFIRMED: Level.UNCONFIRMED,
    NoteKind.UNUSED: Level.ASSUMPTION,
    NoteKind.OPTION: Level.OPTION,
}


def results(step: Step, locale: Locale) -> list[tuple[str, Unit]]:
    """In the formula's own unit, and then in the file's where that differs."""
    own, unit = (number(step.value), step.unit), locale.units.units[step.dimension]
    if step.dimension is Dimension.NONE or unit.label == step.unit.label or step.value == 0:
        return [own]
    return [own, (number(locale.units.express(*step.quantity)), unit)]


def result_text(step: Step, locale: Locale) -> str:
    return " = ".join(with_unit(value, unit.label) for value, unit in results(step, locale))


def rule_phrase(rule: Rule) -> Phrase:
    if rule.is_minimum:
        form = Phrase("{title} is {actual}; the least is {limit} ({clause}).")
    else:
        form = Phrase("{title} is {actual}; the most is {limit} ({clause}).")
    return form.filled(
        title=rule.title, actual=rule.actual, limit=rule.limit, clause=citation(rule.clause)
    )


def rule_verdict(rule: Rule) -> Phrase:
    if rule.met:
        return Phrase("Met")
    return VERDICTS[Status.FAIL] if rule.mandatory else NOTE_LABELS[NoteKind.WARNING]


def not_checked_note(reason: Detail) -> Note:
    return Note(NoteKind.WARNING, Phrase("Not checked: {reason}.", reason=reason))


def findings_in(
    source: Detail | None, notes: Iterable[Note], rules: Iterable[Rule] = ()
) -> Iterator[Finding]:
    """Notes and broken rules, each put down to its source, such as a code."""
    found = [(Level.PREMISE if note.decisive else _LEVELS[note.kind], note.text) for note in notes]
    for rule in rules:
        if not rule.met:
            found.append((Level.FAILURE if rule.mandatory else Level.WARNING, rule_phrase(rule)))
    for level, text in found:
        yield Finding(level, attributed(source, text) if source else text)


def options_in(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if note.kind is NoteKind.OPTION]


def warnings_in(notes: Iterable[Note], rules: Iterable[Rule]) -> Iterator[Phrase]:
    return (text for level, text in findings_in(None, notes, rules) if level is Level.WARNING)


def attributed(source: Detail, text: Detail) -> Phrase:
    return Phrase("{source}: {text}", source=source, text=text)


def steps_document(entries: Iterable[Entry], locale: Locale) -> list[Document]:
    """A step's `value` is in its own `unit`, the one that its formula holds in."""
    steps = []
    for step in entries:
        if isinstance(step, Step):
            formula, numbers = written(step) or (None, None)
            steps.append(
                {
                    "symbol": step.symbol,
                    "title": locale.say(step.title),
                    "formula": formula,
                    "numbers": numbers,
                    "value": step.value,
                    "unit": step.unit.label,
                    "clause": step.clause,
                }
            )
    return steps


def notes_document(notes: Iterable[Note], locale: Locale) -> list[Document]:
    return [{"kind": note.kind.value, "text": locale.say(note.text)} for note in notes]


def rules_document(rules: Iterable[Rule], locale: Locale) -> list[Document]:
    return [
        {
            "name": rule.name,
            "clause": rule.clause,
            "value": locale.units.express(*rule.actual),
            "minimum" if rule.is_minimum else "maximum": locale.units.express(*rule.limit),
            "mandatory": rule.mandatory,
            "met": bool(rule.met),
        }
        for rule in rules
    ]
