"""Runs a function of a test module in a new interpreter, where it may crash, fork or cap its memory."""

import inspect
import os
import sys
from pathlib import Path

from toolchain import run


def run_in_child(function, *arguments, **environment):
    """Fails the test unless the function returns. The arguments must be literals."""
    name = function.__name__
    code = f"from {function.__module__} import {name}; {name}(*{arguments!r})"
    # numpy's own threads would take a part of a capped address space that depends on the machine.
    folders = [Path(inspect.getfile(function)).parent, Path(__file__).parent]
    path = os.pathsep.join(map(str, folders))
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": path} | environment
    run(sys.executable, "-X", "faulthandler", "-c", code, env=environment)
