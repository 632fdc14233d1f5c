"""The colours that all pictures share. Weak links are what people look for, so they are the boldest."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

WEAKEST = "#c1121f"
SIDES = ("#f4a93c", "#6fb1e0")


def link_styles(weights: Iterable[int | float]) -> dict[int | float, dict[str, Any]]:
    """For each weight, by its rank: thick and red for the lightest, and thin and grey for the heaviest."""
    from matplotlib.colors import LinearSegmentedColormap

    scale = LinearSegmentedColormap.from_list(
        "links", [(0, WEAKEST), (0.25, "#ee8a2b"), (0.6, "0.6"), (1, "0.75")]
    )
    levels = sorted(set(weights))
    shares = {weight: rank / max(len(levels) - 1, 1) for rank, weight in enumerate(levels)}
    return {
        weight: {"color": scale(share), "lw": 1 + 3 * (1 - share) ** 3} for weight, share in shares.items()
    }
