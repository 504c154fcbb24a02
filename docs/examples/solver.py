#!/usr/bin/env python3
"""A second-order solver of the paper's model, to copy and to put under `heapseg verify`.

    solver.py LAMBDA PE N OUT

It solves ∂/∂x [(1-x) F c] + ∂J/∂z = 0, with J = w c - Λ (1-x) g c (1-c) - (1/Pe) ∂c/∂z, on N + 1 nodes in z. Only w c
crosses the bottom, and nothing crosses the surface. Each step in x is one linearised midpoint step.
"""

import math
import sys

K = 2.3  # the decay constant of the velocity profile
INLET = 0.5  # the feed's fraction of small grains


def w(z: float) -> float:
    """The normal velocity. Its derivative is the streamwise profile F."""
    return (math.exp(K * z) - 1) / (2 * (1 - math.exp(-K)))


def g(z: float) -> float:
    """The shear rate F'."""
    return K * K * math.exp(K * z) / (2 * (1 - math.exp(-K)))


def solve_tridiagonal(lower: list[float], diagonal: list[float], upper: list[float], right: list[float]) -> list[float]:
    for i in range(1, len(right)):
        factor = lower[i] / diagonal[i - 1]
        diagonal[i] -= factor * upper[i - 1]
        right[i] -= factor * right[i - 1]
    right[-1] /= diagonal[-1]
    for i in reversed(range(len(right) - 1)):
        right[i] = (right[i] - upper[i] * right[i + 1]) / diagonal[i]
    return right


def deposit(lam: float, pe: float, n: int) -> list[tuple[float, float]]:
    """x and c at the bottom of the layer, in the middle of each step."""
    edges = [-1.0] + [(i + 0.5) / n - 1 for i in range(n)] + [0.0]
    flow = [w(high) - w(low) for low, high in zip(edges, edges[1:])]
    lines = [(i / (2 * n)) ** 3 * (4 - 3 * i / (2 * n)) for i in range(2 * n + 1)]  # short steps at the feed and the wall
    c = [INLET] * (n + 1)
    points = []
    for start, end in zip(lines, lines[1:]):
        x = (start + end) / 2
        # The system for y, half of the change of c in this step.
        diagonal = [2 * (1 - end) / (end - start) * m for m in flow]
        right = [m * value for m, value in zip(flow, c)]
        lower, upper = [0.0] * (n + 1), [0.0] * (n + 1)
        diagonal[0] -= w(-1)
        right[0] += w(-1) * c[0]
        for i, z in enumerate(edges[1:-1]):  # the face between nodes i and i + 1
            middle, percolation = (c[i] + c[i + 1]) / 2, lam * (1 - x) * g(z)
            flux = w(z) * middle - percolation * middle * (1 - middle) - n / pe * (c[i + 1] - c[i])
            drift = (w(z) - percolation * (1 - 2 * middle)) / 2
            by_below, by_above = drift + n / pe, drift - n / pe
            right[i] -= flux
            diagonal[i] += by_below
            upper[i] += by_above
            right[i + 1] += flux
            lower[i + 1] -= by_below
            diagonal[i + 1] -= by_above
        y = solve_tridiagonal(lower, diagonal, upper, right)
        points.append((x, c[0] + y[0]))
        c = [value + 2 * half for value, half in zip(c, y)]
    return points


if __name__ == '__main__':
    rows = deposit(float(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3]))
    with open(sys.argv[4], 'w', encoding='utf-8') as out:
        out.write('x,c\n' + ''.join(f'{x},{c}\n' for x, c in rows))
