"""The fenced examples of the README and of the pages under docs/."""

import re
import textwrap
from dataclasses import dataclass

from toolchain import ROOT

PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md"))]

_FENCE = re.compile(
    r"^(?P<excuse><!-- not run with the page: .+ -->\n)?"
    r"(?P<indent> *)```(?P<language>.*)\n(?P<code>(?s:.*?))^(?P=indent)```$",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Example:
    page: str
    line: int  # Of the opening fence.
    language: str
    code: str
    excused: bool

    def __str__(self):
        return f"{self.page}:{self.line}"


def examples(page, language=None):
    text = (ROOT / page).read_text(encoding="utf-8")
    return [
        Example(
            page,
            text.count("\n", 0, match.start("code")),
            match["language"],
            textwrap.dedent(match["code"]),
            bool(match["excuse"]),
        )
        for match in _FENCE.finditer(text)
        if language in (None, match["language"])
    ]
