"""The pressure under a rigid pad, against the closed forms of soil mechanics."""

import math

import numpy as np
import pytest

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Side
from slabcheck.model.connection import Footing
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.geometry.ground import Ground
from tests.punching.support import near

PAD, V = Footing((3000.0, 2000.0)), 1.2e6


def test_within_the_kern_the_whole_pad_bears():
    ground = Ground(PAD, V, 200.0, -100.0)
    assert (ground.peak, ground.contact) == near((0.2 * (1 + 0.4 + 0.3), 1), 1e-9)
    line = Perimeter(Outline.rounded(Footprint(400, 400), 500), {})
    assert ground.force_inside(line) == near(0.2 * (400**2 + 1600 * 500 + math.pi * 500**2), 1e-4)


def test_beyond_the_kern_the_pressure_is_a_triangle():
    ground = Ground(PAD, V, np.array([0.0, -900.0]), 0.0)
    assert ground.peak == near([0.2, 2 * V / (3 * 600 * 2000)], 1e-9)
    assert ground.contact == near([1, 0.6], 1e-9)
    assert ground.force_beyond(Side.WEST, 600) == near([0.3 * V, 0.75 * V], 1e-9)
    assert ground.force_beyond(Side.EAST, 600) == pytest.approx([0.3 * V, 0])


def test_near_a_corner_the_pressure_is_a_pyramid():
    # Its sides are four times the force's distances from the edges.
    ground = Ground(PAD, V, 1200.0, 800.0)
    assert ground.peak == near(6 * V / (1200 * 800), 1e-9)
    everything = Perimeter(Outline.square(Footprint(400, 400), 5000), {})
    assert ground.moments_inside(everything) == near((-800 * V, 1200 * V), 1e-9)


def test_a_pad_that_overturns_is_not_checked():
    with pytest.raises(CannotCheckError, match="overturn"):
        Ground(PAD, V, 0.0, 1000.0)
