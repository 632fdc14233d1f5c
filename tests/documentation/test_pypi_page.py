"""What the release workflow makes of the README and of the project's settings."""

import re
import shutil
import subprocess
import sys

import pytest

from toolchain import ROOT

REPOSITORY, COMMIT = "https://example.org/owner/name", "0123abc"


@pytest.fixture
def prepared(tmp_path):
    for name in ("README.md", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    subprocess.run(
        [sys.executable, ROOT / ".ci" / "link_project.py", REPOSITORY, COMMIT], cwd=tmp_path, check=True
    )
    return tmp_path


# The workflow tests its wheels in a checkout that it has prepared already.
pytestmark = pytest.mark.skipif(
    "[project.urls]" in (ROOT / "pyproject.toml").read_text(encoding="utf-8"),
    reason="the links are filled in",
)


def test_every_link_is_absolute_and_names_a_file(prepared):
    before, after = ((folder / "README.md").read_text(encoding="utf-8") for folder in (ROOT, prepared))
    targets = re.findall(r"\]\(([^)]*)\)", after)
    assert [target for target in targets if not target.startswith("https://")] == []
    ours = re.findall(rf"\]\({REPOSITORY}/(raw|blob)/{COMMIT}/([^)#]*)", after)
    assert {view for view, _ in ours} == {"raw", "blob"}
    for view, path in ours:
        assert (ROOT / path).is_file()
        assert (view == "raw") == path.endswith((".png", ".svg"))
    assert re.sub(rf"{REPOSITORY}/(raw|blob)/{COMMIT}/", "", after) == before


def test_the_urls_are_those_of_the_repository(prepared):
    tomllib = pytest.importorskip("tomllib")
    before, after = (
        tomllib.loads((f / "pyproject.toml").read_text(encoding="utf-8")) for f in (ROOT, prepared)
    )
    urls = after["project"].pop("urls")
    assert after == before
    assert urls["Source"] == REPOSITORY
    assert (ROOT / urls["Changelog"].removeprefix(f"{REPOSITORY}/blob/{COMMIT}/")).is_file()
