"""Flat slabs of ordinary proportions, drawn at random: the same for the same seed."""

import math
import random


def ordinary_floor(seed):
    """The keys of its `[floor]`. Of every four, two are plain, and two have heads."""
    draw = random.Random(seed)

    def size(low, high):
        return 10 * round(draw.uniform(low, high) / 10)

    span = size(5400, 9000)
    other = size(0.8 * span, span)
    h, c = size(span / 32, span / 19), size(span / 18, span / 10)
    keys = {
        "x_spans": [span] * draw.choice((3, 4)),
        "y_spans": [other] * draw.choice((3, 4)),
        "h": h,
        "d": h - 40,
        "column": [c, size(0.75 * c, 1.25 * c)],
        "storey_height": size(3000, 4200),
        "concrete": draw.choice(("C30", "C35", "C40")),
        "steel": "HRB400",
        "top": "1%",
        "dead": draw.choice((1.5, 2.5, 9, 18, 27)),
        "live": draw.choice((2.5, 4, 5)),
    }
    if draw.random() < 0.5:
        keys["storey_height_above"] = keys["storey_height"]
    if draw.random() < 0.5:
        keys["overhang"] = size(0.65 * c, 0.2 * span)
    if seed % 4 == 2:
        keys["drop_panel"] = {"size": [size(span / 4, span / 2.7)] * 2, "depth": size(h / 4, h)}
    if seed % 4 == 3:
        width = size(span / 6, span / 3.3)
        keys["capital"] = {"size": [width] * 2, "depth": size((width - c) / 4, (width - c) / 2)}
    return keys


def strip_steel(keys):
    """Top steel in mm²/m for the column strip at a first inner column, by direct design.

    The strip takes 75% of a hogging moment of 0.7 M0, and has at least 0.2% of steel.
    """
    spans, h, d = (keys["x_spans"][0], keys["y_spans"][0]), keys["h"], keys["d"]
    support = keys["capital"]["size"] if "capital" in keys else keys["column"]
    d += keys.get("drop_panel", {}).get("depth", 0)
    q = (1.3 * (keys["dead"] + 25e-3 * h) + 1.5 * keys["live"]) * 1e-3
    f_c = {"C30": 14.3, "C35": 16.7, "C40": 19.1}[keys["concrete"]]
    areas = []
    for along, across, width in zip(spans, reversed(spans), support, strict=True):
        m = 0.75 * 0.7 * q * across * (along - width) ** 2 / 8 / (min(spans) / 2)
        omega = 1 - math.sqrt(max(1 - 2 * m / (f_c * d**2), 0))
        areas.append(round(1000 * max(omega * f_c * d / 360, 0.002 * h)))
    return areas
