"""Labels and numbers as they appear in a picture."""

from __future__ import annotations

from typing import Any

LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}  # A label such as `$x$` is never math.
_LONGEST = 28


def label_text(label: object) -> str:
    text = "".join(c if c.isprintable() else " " for c in str(label))
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 9]}\u2026{text[-8:]}"


def weight_text(weight: int | float) -> str:
    return f"{weight:,}" if isinstance(weight, int) else f"{weight:.5g}".replace("inf", "\u221e")
