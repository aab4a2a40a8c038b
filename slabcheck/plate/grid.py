"""Names that floors still import from here."""

from slabcheck.plate.old.grid import W

__all__ = ["W"]
