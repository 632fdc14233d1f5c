"""A listing of all minimum cuts depends on which cuts tie, and rounding can change that."""

from .._input.report import warn


def warn_if_ties_may_differ(is_exact: bool) -> None:
    if not is_exact:
        warn(
            "the weights fill too wide a range for 128 bits, and the lightest were rounded, "
            "so other cuts may tie than those listed; "
            "to choose the rounding yourself, scale the weights and round them to integers"
        )
