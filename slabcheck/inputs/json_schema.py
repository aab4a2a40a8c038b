"""The JSON Schema of the input files, from the models that read them."""

import re
from collections.abc import Sequence
from functools import reduce
from operator import or_
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from slabcheck.inputs.deflect.schema import SlabFile
from slabcheck.inputs.fields import OrFalse, Spellings
from slabcheck.inputs.floor.schema import FloorFile
from slabcheck.inputs.folders import Kind
from slabcheck.inputs.header import Header
from slabcheck.inputs.punch.schema import ProjectFile

_FILES: dict[Kind, type[Header]] = {
    Kind.PUNCH: ProjectFile,
    Kind.DEFLECT: SlabFile,
    Kind.FLOOR: FloorFile,
}
_TABLES = {Kind.DEFLECT: "slab", Kind.FLOOR: "floor"}


class _ForToml(GenerateJsonSchema):
    """TOML has no null, and the models' defaults are in newtons and millimetres."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def generate_inner(self, schema: Any) -> JsonSchemaValue:
        """A `Reading`, or an `Entry` within another, only names the type that is written."""
        written = schema.get("metadata", {}).get("written")
        return super().generate_inner(TypeAdapter(written).core_schema if written else schema)

    def function_before_schema(
        self, schema: core_schema.BeforeValidatorFunctionSchema
    ) -> JsonSchemaValue:
        written = super().function_before_schema(schema)
        function = schema["function"]["function"]
        if function is OrFalse.func:
            return {"anyOf": [written, {"const": False}]}
        synonyms = [*function.synonyms] if isinstance(function, Spellings) else []
        return {**written, "synonyms": synonyms} if synonyms else written

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def json_schema(kinds: Sequence[Kind]) -> dict[str, Any]:
    files: Any = reduce(or_, (_FILES[kind] for kind in kinds))
    schema = TypeAdapter(files).json_schema(schema_generator=_ForToml)
    whole, *others = schema.pop("anyOf", [{}])
    for kind, own in zip(kinds[1:], others, strict=True):
        whole = {"if": {"required": [_TABLES[kind]]}, "then": own, "else": whole}
    whole = _as_read(schema | whole, schema["$defs"])
    return {"$schema": _ForToml.schema_dialect, **whole, "title": "slabcheck input"}


def _as_read(node: Any, definitions: dict[str, Any]) -> Any:
    if not isinstance(node, dict):
        return [_as_read(each, definitions) for each in node] if isinstance(node, list) else node
    named = definitions.get(node.get("$ref", "").rpartition("/")[2], node)
    if "enum" in named:
        # The list is for an editor to offer, and the pattern lets any case through.
        choices = [*named["enum"], *node.get("synonyms", ())]
        pattern = "|".join(_in_any_case(str(choice)) for choice in choices)
        return {"anyOf": [{"enum": choices}, {"type": "string", "pattern": f"^({pattern})$"}]}
    return _by_type({key: _as_read(value, definitions) for key, value in node.items()})


def _in_any_case(word: str) -> str:
    letters = (
        f"[{c.lower()}{c.upper()}]" if c.lower() != c.upper() else re.sub(r"[.+]", r"[\g<0>]", c)
        for c in word
    )
    return "".join(letters).replace("_", "[ _-]")


def _by_type(node: dict[str, Any]) -> dict[str, Any]:
    """Of a table that fits no alternative, an editor would say only that, and name no key."""
    for kind in ("object", "array"):
        ways = node.get("anyOf", ())
        chosen = [way for way in ways if way.get("type", "$ref" in way and "object") == kind]
        if len(chosen) == 1:
            rest = [way for way in node.pop("anyOf") if way is not chosen[0]]
            otherwise = bool(rest) and _by_type({"anyOf": rest})
            return node | {"if": {"type": kind}, "then": chosen[0], "else": otherwise}
    return node
