"""This project at any git commit, as a contestant."""

from __future__ import annotations

import importlib
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

from bench.contestants.base import RunError
from bench.contestants.libraries import Ours
from bench.graphs.edgelist import EdgeList

RELEASE = "4a1f8a5"
_REPOSITORY = Path(__file__).parents[2]
_PREFIX = "auto@"


def commit_name(commit_hash: str) -> str:
    """The contestant's name in the results."""
    return _PREFIX + commit_hash[:7]


def is_commit_name(name: str) -> bool:
    return name.startswith(_PREFIX)


@dataclass(frozen=True, kw_only=True)
class Commit(Ours):
    """The default method of the copy of orderedcuts in the folder `site`, timed as the installed one is."""

    method: str = "auto"
    commit_hash: str
    site: Path

    @property
    def name(self) -> str:
        return commit_name(self.commit_hash)

    def prepare(self, graph: EdgeList) -> Callable[[], Any]:
        self.import_package()
        return super().prepare(graph)

    def import_package(self) -> None:
        """Changes where this process imports from, so it is only for a child process."""
        if "orderedcuts" not in sys.modules:
            sys.path.insert(0, str(self.site))
            # An editable install adds an import hook, which would otherwise take precedence over sys.path.
            sys.meta_path.insert(0, PathFinder)
            importlib.import_module("orderedcuts")
        for name, module in list(sys.modules.items()):
            file = getattr(module, "__file__", None) if name.partition(".")[0] == "orderedcuts" else None
            if file is not None and not Path(file).is_relative_to(self.site):
                raise RunError(f"{name} was imported from {file}, not from {self.site}")


def build_commit(revision: str, cache: Path, log: Callable[[str], None]) -> Commit:
    """Install `revision` with the default build, unless the cache holds it. Raises RunError if it cannot."""
    git: list[str | Path] = ["git", "-C", _REPOSITORY]
    resolve = ["rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}"]
    commit_hash = _output([*git, *resolve], "git finds no such commit")
    site = cache.resolve() / f"commit-{commit_hash}-{sys.implementation.cache_tag}"
    if not site.exists():
        log(f"building {revision} into {site}")
        # The folder gets its name only when the build is complete.
        with tempfile.TemporaryDirectory(dir=site.parent) as folder:
            archive, target = Path(folder, "source.tar"), Path(folder, "site")
            _output([*git, "archive", "--prefix=source/", "-o", archive, commit_hash], "git cannot export it")
            install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps"]
            _output([*install, "--target", target, archive], "pip cannot build it")
            target.rename(site)
    return Commit(commit_hash=commit_hash, site=site)


def _output(command: list[str | Path], failure: str) -> str:
    try:
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()
    except OSError as error:
        raise RunError(f"{command[0]} cannot be run: {error}") from error
    except subprocess.CalledProcessError as error:
        raise RunError(f"{failure}\n{error.stderr}".strip()) from error
