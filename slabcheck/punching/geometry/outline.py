"""Moved to `slabcheck.geometry.outline`."""

from slabcheck.geometry.outline import Outline as Outline
