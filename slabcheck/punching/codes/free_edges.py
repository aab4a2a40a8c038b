"""The free edges that a perimeter runs to, as formulas written for square edges should see them."""

from slabcheck.geometry.edges import Edge, Position
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Side, unit_vector
from slabcheck.sheet.term import Term

RE_ENTRANT = 225
"""In degrees: a perimeter that turns so far is nearer to an inner column's than to an edge's."""


def free_edges(line: Perimeter) -> tuple[Edge, ...]:
    """One at an edge, two at a corner, and none at a re-entrant corner or along a wall."""
    edges = line.edges
    if edges.ends is None or edges.stops:
        return ()
    if edges.is_square:
        return tuple(Edge(side.angle, edges[side]) for side in sorted(edges, key=lambda s: s.axis))
    if edges.turn >= RE_ENTRANT:
        return ()
    first, last = edges.ends
    if line.position is Position.CORNER:
        return first, last
    return (Edge((first.angle + last.angle) / 2, min(first.distance, last.distance)),)


def axis_name(edge: Edge) -> str:
    return "xy"[Side.facing(edge.angle).axis]


def overhang(footprint: Footprint, edge: Edge) -> float:
    """Negative where the edge cuts a head."""
    return edge.distance - footprint.reach(edge.angle)


def width(footprint: Footprint, angle: float) -> float:
    return footprint.reach(angle) + footprint.reach(angle + 180)


def component(vector: tuple[Term, Term], angle: float) -> Term:
    """In a direction, of a vector given eastwards and northwards."""
    cos, sin = unit_vector(angle)
    if cos and sin:
        return cos * vector[0] + sin * vector[1]
    along = vector[0] if cos else vector[1]
    return along if cos + sin > 0 else -along
