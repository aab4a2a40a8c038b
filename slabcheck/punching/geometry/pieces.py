"""Moved to `slabcheck.geometry.pieces`."""

from slabcheck.geometry.pieces import Arc as Arc
from slabcheck.geometry.pieces import Line as Line
from slabcheck.geometry.pieces import Piece as Piece
from slabcheck.geometry.pieces import split as split
from slabcheck.geometry.shapes import Point as Point
