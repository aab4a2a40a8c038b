"""Flat slabs of ordinary proportions, drawn at random: the same for the same seed."""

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
