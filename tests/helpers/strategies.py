"""Random graphs: small ones from hypothesis for brute force, and larger ones from a seed."""

import math

import numpy as np
from hypothesis import strategies as st

from oracles import Case

EXACT_WEIGHTS = {
    "unit": st.just(1),
    "ties and zeros": st.integers(0, 3),
    "integers": st.integers(1, 1000),
    "near 2**31": st.integers(2**28, 2**31) | st.integers(0, 2),
    "near 2**55": st.integers(2**55 - 3, 2**55 + 3) | st.integers(0, 2),
    "tenths": st.integers(0, 12).map(lambda k: k / 10),
    "1e-7 to 1e7": st.builds(lambda x, e: x * 10.0**e, st.floats(1, 10), st.integers(-7, 6)),
    "ties after rounding": st.sampled_from([1.0, 2.0, 2.0**-60, 2.0**-61]),
    "two tiers": st.sampled_from([1e40, 1e40, 2e40, 1.0, 2.0, 3.0]),
    "four tiers": st.sampled_from([1e300, 1e300, 1e40, 1.0, 2.0, 1e-300]),
    "tiers and infinite": st.sampled_from([math.inf, 1e100, 1e100, 0.5, 1.0]),
    "infinite": st.sampled_from([0.0, 0.1, 1.0, 2.5, 3.0, math.inf]),
}
"""Kinds of weight that must be solved exactly."""

FAR_APART = st.builds(lambda x, e: x * 10.0**e, st.floats(1, 10), st.sampled_from([-300, -150, -40, 0, 30]))
"""Weights that 128 bits may not hold."""


@st.composite
def graphs(draw, weights=None, min_nodes=2, max_nodes=8):
    """A `Case` that may have loops, parallel edges and several components. By default, of any exact kind."""
    if weights is None:
        weights = EXACT_WEIGHTS[draw(st.sampled_from(list(EXACT_WEIGHTS)))]
    n = draw(st.sampled_from(range(min_nodes, max_nodes + 1)) | st.just(max_nodes))
    m = draw(st.sampled_from(range(3 * n + 1)))
    pairs = draw(st.lists(st.sampled_from(range(n * n or 1)), min_size=m, max_size=m))
    return Case(n, [divmod(pair, n) for pair in pairs], draw(st.lists(weights, min_size=m, max_size=m)))


@st.composite
def orders(draw, n, min_size=1):
    """Some or all of the nodes, in any order."""
    return draw(st.permutations(range(n)))[: draw(st.just(n) | st.integers(min_size, n))]


def larger_graph(seed, max_nodes=120):
    """A `Case` with integer weights: clusters, a band, hubs or no structure, from very sparse to dense."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(10, max_nodes))
    m = int(n * rng.choice([0.9, 1.3, 2, 4, 8]))
    tails, heads = rng.integers(n, size=(2, m))
    if seed % 4 == 1:
        heads = np.where(rng.random(m) < 0.9, (tails // 8 * 8 + heads % 8) % n, heads)
    elif seed % 4 == 2:
        heads = (tails + 1 + heads % 3) % n
    elif seed % 4 == 3:
        heads = (n * rng.random(m) ** 4).astype(int)
    low, high = [(1, 1), (0, 3), (1, 100), (1, 2**40)][rng.integers(4)]
    edges = rng.permutation(n)[np.column_stack([tails, heads])]
    return Case(n, list(map(tuple, edges.tolist())), rng.integers(low, high, m, endpoint=True).tolist())


def wide_graph(seed, max_nodes=8):
    """A `Case` whose floats span up to their whole range: evenly, in groups, in steps, or full of ties."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(2, max_nodes + 1))
    m = int(rng.integers(n, 3 * n + 1))
    span = rng.choice([90, 150, 300, 1000])
    weights = [
        lambda: 2.0 ** rng.uniform(-span, span, m),
        lambda: rng.integers(1, 4, m) * rng.choice([1e-300, 1e-40, 1, 1e40, 1e300], m),
        lambda: rng.random(m) * 2.0 ** (rng.integers(20, 70) * rng.integers(-4, 4, m)),
        lambda: rng.choice(2.0 ** rng.uniform(-span, span, 5), m),
        lambda: rng.integers(1, 9, m) * 2.0 ** (rng.integers(1, 30) * rng.integers(0, 30, m) - 1074),
    ][seed % 5]()
    if rng.random() < 0.3:
        weights[rng.integers(m, size=2)] = rng.choice([0, math.inf], 2)
    return Case(n, list(map(tuple, rng.integers(n, size=(m, 2)).tolist())), weights.tolist())


def tiered_graph(seed, max_nodes=8):
    """A `Case` whose weights lie in a few tiers, so far apart that different cuts round to one float."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(3, max_nodes + 1))
    m = int(rng.integers(n, 2 * n + 1))
    tiers = [[1, 1e20], [1, 1e40], [1e-300, 1], [1e-40, 1, 1e40], [1e-300, 1, 1e100, 1e300]][seed % 5]
    weights = rng.choice(tiers, m) * 2.0 ** rng.integers(rng.choice([1, 2, 8]), size=m)
    return Case(n, list(map(tuple, rng.integers(n, size=(m, 2)).tolist())), weights.tolist())


def tied_graph(seed, max_nodes=9):
    """A `Case` with many minimum cuts: a union of cycles through all its nodes, or through some."""
    rng = np.random.default_rng(seed)
    order, edges = rng.permutation(rng.integers(3, max_nodes + 1)), []
    for _ in range(rng.integers(1, 4)):
        edges += zip(order.tolist(), np.roll(order, 1).tolist(), strict=True)
        first, end = np.sort(rng.integers(len(order) + 1, size=2))
        order = np.concatenate([order[:first], order[first:end][::-1], order[end:]])
    edges += map(tuple, rng.integers(len(order), size=(rng.integers(3), 2)).tolist())
    return Case(len(order), edges, [1] * len(edges))
