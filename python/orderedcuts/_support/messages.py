"""Values and counts as they appear in messages."""

from __future__ import annotations


def show(value: object) -> str:
    """A value from the user, short and safe to print."""
    if isinstance(value, bytes):
        value = value[:400].decode(errors="replace")
    if isinstance(value, str) and len(value) > 60:
        value = value[:57] + "..."
    return repr(value)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "es" if noun.endswith("s") else "s")
