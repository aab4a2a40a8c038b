"""Moved to `slabcheck.geometry.shadows`."""

from slabcheck.geometry.shadows import shadow_of as shadow_of
