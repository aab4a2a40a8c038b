"""The names that a panel's parts go by."""

from slabcheck.model.slab import EdgeKind
from slabcheck.sheet.phrase import Phrase

EDGES = {
    EdgeKind.SIMPLE: Phrase("simply supported"),
    EdgeKind.FIXED: Phrase("fixed"),
    EdgeKind.BEAM: Phrase("on a beam"),
    EdgeKind.FREE: Phrase("free"),
}
