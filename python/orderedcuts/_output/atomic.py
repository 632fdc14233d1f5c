"""Writes a file whole or not at all."""

from __future__ import annotations

import contextlib
import os
import stat
from collections.abc import Iterator
from typing import IO

from .._support.paths import FilePath


@contextlib.contextmanager
def replacing(path: FilePath) -> Iterator[IO[bytes]]:
    """A stream whose content takes the place of `path` when the block ends without an error."""
    name = os.fsdecode(path)
    try:
        old = os.stat(name) if os.path.exists(name) else None
        if old is not None and not stat.S_ISREG(old.st_mode):  # A pipe or a device cannot be replaced.
            with open(name, "wb") as stream:
                yield stream
            return
        target = os.path.realpath(name)
        if old is not None:
            os.close(os.open(target, os.O_WRONLY))  # A rename would get past a file's write protection.
        draft = os.path.join(os.path.dirname(target), f".orderedcuts-{os.urandom(8).hex()}.tmp")
        try:
            with open(draft, "xb") as stream:
                if old is not None:
                    with contextlib.suppress(OSError):  # Some file systems have no modes.
                        os.chmod(draft, stat.S_IMODE(old.st_mode))
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            os.replace(draft, target)
        finally:
            with contextlib.suppress(OSError):
                os.remove(draft)
    except OSError as error:
        if error.errno is None:
            raise
        raise OSError(error.errno, error.strerror, name) from None
