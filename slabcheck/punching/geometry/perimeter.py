"""Moved to `slabcheck.geometry.perimeter`."""

from slabcheck.geometry.perimeter import Perimeter as Perimeter
