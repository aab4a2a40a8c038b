"""Names that floors still import from here."""

from slabcheck.plate.old.element import gauss, moment_places

__all__ = ["gauss", "moment_places"]
