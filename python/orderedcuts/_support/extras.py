"""Libraries that are imported only on use."""

import importlib
from typing import Any


def require(module: str, extra: str) -> Any:
    """The imported `module`, or an error that names the `extra` that installs it."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        package = module.partition(".")[0]
        if (error.name or "").partition(".")[0] != package:
            raise
        raise ModuleNotFoundError(
            f"this needs {package}: pip install 'orderedcuts[{extra}]'", name=package
        ) from error
