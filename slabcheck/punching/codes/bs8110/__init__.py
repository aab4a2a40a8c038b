"""BS 8110-1:1997."""

from slabcheck.punching.codes.bs8110.checks import BS8110

__all__ = ["BS8110"]
