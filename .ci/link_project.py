"""Prepares a checkout for PyPI: `python .ci/link_project.py REPOSITORY_URL COMMIT`, from its root.

PyPI shows the README without the files beside it, so its relative links and images are pointed at that commit
of the repository. The project's URLs are added to pyproject.toml. The release workflow runs this before it
builds, and commits nothing.
"""

import re
import sys
from pathlib import Path

# A target is relative unless it has a scheme or names a heading of the same page.
_RELATIVE_LINK = re.compile(r"(?P<text>!?\[[^\[\]]*\])\((?![a-z]+:|#)(?P<target>[^()\s]+)\)")
_CODE = re.compile(r"(^```.*?^```)", re.DOTALL | re.MULTILINE)


def with_absolute_links(markdown: str, repository: str, commit: str) -> str:
    def absolute(link: re.Match[str]) -> str:
        view = "raw" if link["text"].startswith("!") else "blob"
        return f"{link['text']}({repository}/{view}/{commit}/{link['target']})"

    parts = _CODE.split(markdown)
    parts[::2] = [_RELATIVE_LINK.sub(absolute, prose) for prose in parts[::2]]
    return "".join(parts)


def main(repository: str, commit: str) -> None:
    readme = Path("README.md")
    readme.write_bytes(with_absolute_links(readme.read_bytes().decode(), repository, commit).encode())
    urls = {
        "Source": repository,
        "Documentation": f"{repository}/tree/{commit}/docs",
        "Changelog": f"{repository}/blob/{commit}/docs/changelog.md",
        "Issues": f"{repository}/issues",
    }
    with Path("pyproject.toml").open("a", encoding="utf-8") as settings:
        settings.write("\n[project.urls]\n" + "".join(f'{name} = "{url}"\n' for name, url in urls.items()))


if __name__ == "__main__":
    main(*sys.argv[1:])
