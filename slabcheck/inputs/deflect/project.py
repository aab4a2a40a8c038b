"""Reads a slab file into slabs."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from slabcheck.inputs.deflect.schema import ALTERNATIVES, OPTION_CLASSES, SlabEntry, SlabFile
from slabcheck.inputs.deflect.slabs import build_slab
from slabcheck.inputs.files import read_toml
from slabcheck.inputs.header import build_options, read_header, read_settings
from slabcheck.model.project import Settings, Source
from slabcheck.model.slab import Slab


class SlabProject(NamedTuple):
    sources: tuple[Source, ...]
    settings: Settings
    slabs: list[Slab]


def read_slabs(path: Path, only_codes: Sequence[str] | None = None) -> SlabProject:
    """Raises `InputError` with every problem in the file."""
    document, source = read_toml(path)
    header = read_header(SlabFile, document, str(path), body=("defaults", "slab"))
    settings, reader = read_settings(header, OPTION_CLASSES, only_codes), header.reader
    slabs = []
    for item in reader.read_items(SlabEntry, document, "slab", ALTERNATIVES):
        shared = item.defaults.options if item.defaults else None
        options = build_options(OPTION_CLASSES, header.entry.options, shared, item.entry.options)
        if slab := build_slab(item, options):
            slabs.append(slab)
    reader.stop_if_faulty()
    return SlabProject((source,), settings, slabs)
