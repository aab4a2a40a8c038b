"""The bars that `--design` proposes for a panel."""

from collections.abc import Iterable

from slabcheck.inputs.notation import write_bars
from slabcheck.model.deflection_results import DeflectionCheck, SlabResult
from slabcheck.model.materials import Steel
from slabcheck.model.project import Settings
from slabcheck.model.slab import Mat, Section
from slabcheck.report.deflect.checks import greatest_of_both
from slabcheck.report.deflect.strength import steel_table
from slabcheck.report.locale import Locale, utilisation
from slabcheck.report.view import Document, Offer, Table
from slabcheck.report.working import rule_phrase
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import UnitSystem


def offers_of(result: SlabResult, settings: Settings) -> list[Offer]:
    if result.proposal is None:
        return []
    section, checks = result.proposal
    if section is None:
        return [no_bars_will_do(checks.values())]
    text = Phrase(
        "These bars pass strength, cracking and deflection, at a utilisation of {utilisation}.",
        utilisation=utilisation(greatest_of_both(checks, settings) or 0.0),
    )
    return [Offer(text, _toml(section, settings.units))]


def no_bars_will_do(checks: Iterable[DeflectionCheck]) -> Offer:
    """`checks` are those of the last bars that were tried."""
    for check in checks:
        parts = check.parts[::-1]
        if broken := [rule for part in parts for rule in part.rules if rule.fails]:
            text = Phrase("No bars will do: make the slab thicker. With the last tried, {rule}")
            return Offer(text.filled(rule=rule_phrase(min(broken, key=lambda rule: rule.margin))))
        if reasons := [part.reason for part in parts if part.reason]:
            return Offer(Phrase("No bars were found: {reason}.", reason=reasons[0]))
    return Offer(Phrase("No bars will do: make the slab thicker."))


def proposal_tables(result: SlabResult) -> list[Table]:
    """By the first code that decides."""
    if not (result.proposal and result.proposal.section):
        return []
    strength = next(iter(result.proposal.checks.values())).strength
    checks = [check for check in strength.checks if check.name == "bending"] if strength else []
    return [steel_table(Phrase("{id}, with the proposed bars", id=result.slab.id), checks)]


def proposal_document(result: SlabResult, settings: Settings) -> Document:
    for text, toml in offers_of(result, settings):
        return {"design": {"text": Locale(settings.units).say(text), "toml": toml or None}}
    return {}


def _toml(section: Section, units: UnitSystem) -> str:
    mats = {"bottom": section.bottom, "top": section.top}
    return "\n".join(
        f"{key} = {written_mat(mat, section.steel, units) if any(mat) else 'false'}"
        for key, mat in mats.items()
    )


def written_mat(mat: Mat, steel: Steel, units: UnitSystem) -> str:
    x, y = (f'"{write_bars(layer.bars, steel, units) if layer else "none"}"' for layer in mat)
    return x if x == y else f"[{x}, {y}]"
