"""Each joint's storey and place, for the plans in a report."""

from collections import defaultdict

import shapely

from slabcheck.inputs.etabs.joint_forces import JointForces
from slabcheck.model.storey import Place, Storey


def places_of(forces: JointForces) -> dict[str, Place]:
    levels: dict[str, set[float]] = defaultdict(set)
    for joint in forces.joints:
        levels[joint.name.storey].update(joint.position[2:] if joint.position else ())
    storeys = {}
    for name, own in levels.items():
        slab = shapely.union_all([forces.building.slab_at(level) for level in own])
        rings = shapely.get_rings(shapely.get_parts(slab))
        storeys[name] = Storey(name, tuple(tuple((x, y) for x, y in r.coords) for r in rings))
    return {
        str(name): Place(storeys[name.storey], name.label, position and position[:2])
        for name, _, position, *_ in forces.joints
    }
