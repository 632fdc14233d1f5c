"""Follows the advice in a warning or an error, as its reader would."""

import ast
import re
import warnings

import orderedcuts as oc

_OPTIONS = "columns|comments|decimal|format|header|labels|mirrored|num_nodes|repeated|weights"


def advised(message):
    """Each argument that the message spells out, as a dictionary for a call."""
    found = re.findall(rf"""\b({_OPTIONS})=("[^"]*"|\[[^\]]*\]|True|False|\d+)""", message)
    return [{name: ast.literal_eval(value)} for name, value in found]


def with_messages(call, **options):
    """The result, or None after an error, and the text of that error or of the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = call(**options)
        except ValueError as error:
            return None, str(error)
    assert all(warning.category is oc.InputWarning for warning in caught)
    return result, "; ".join(str(warning.message) for warning in caught)


def results_of_advice(call, message):
    """The result of each piece of advice in `message`. Following it must leave nothing more to say."""
    results = []
    for options in advised(message):
        result, said = with_messages(call, **options)
        assert said == "", f"after {options}"
        results.append(result)
    assert results, f"there is no advice in: {message}"
    return results
