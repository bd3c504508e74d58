"""Seeded parts and loose lines. Half lie on whole numbers, so that they often touch, overlap and share sides."""

import cmath
import math
import random
from itertools import pairwise

import numpy as np

from ductgui.engine.geometry.parts import Part


def flattened(path):
    """Points along a path of [x, y, bulge], worked out from each arc's centre."""
    points = []
    for (x, y, bulge), (u, v, _) in pairwise(path):
        a, b, sweep = complex(x, y), complex(u, v), 4 * math.atan(bulge)
        centre = (a + b) / 2 + 0.5j * (b - a) / math.tan(sweep / 2) if bulge else 0
        points += [a, *(centre + (a - centre) * np.exp(1j * np.linspace(0, sweep, 1500)[1:-1]) if bulge else ())]
    return [(z.real, z.imag) for z in (*points, complex(*path[-1][:2]))]


def _numbers(dice, seed):
    return dice.randint if seed % 2 else dice.uniform


def random_parts(seed):
    dice = random.Random(seed)
    number, parts = _numbers(dice, seed), []
    for k in range(dice.randint(2, 6)):
        size, at = (20 if k else 40), complex(number(-10, 10), number(-10, 10))
        repeat = dice.choice([{}, {}, {"count": 3, "step": complex(number(2, 9), 0)}, {"count": 4, "around": 0j}])
        common = {"solid": k > 0 and dice.random() < 0.75, **(repeat if k else {})}
        corners = [at + cmath.rect(size / 2, turn + dice.uniform(-0.3, 0.3)) for turn in (0, 2.1, 4.2)]
        points = tuple((round(z.real), round(z.imag), dice.choice([0, dice.uniform(-0.1, 0.6)])) for z in corners)
        parts.append(
            dice.choice(
                [
                    Part(
                        "rectangle",
                        centre=at,
                        width=2 * number(1, size // 2),
                        height=2 * number(1, size // 2),
                        **common,
                    ),
                    Part("circle", centre=at, diameter=2 * number(1, size // 2), **common),
                    Part("loop", points=points, **common),
                ]
            )
        )
    return tuple(parts)


def line_soup(seed):
    """Its arcs are at random, since flattened copies of arcs that only touch would cross or miss."""
    dice = random.Random(seed)
    number = _numbers(dice, seed)
    lines = [[(5 * number(0, 8), 5 * number(0, 8), 0) for _ in range(dice.randint(2, 4))] for _ in range(12)]
    arcs = [[(dice.uniform(0, 40), dice.uniform(0, 40), dice.uniform(-2, 2)) for _ in range(2)] for _ in range(4)]
    return lines + arcs
