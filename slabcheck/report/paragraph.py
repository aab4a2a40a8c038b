"""Wraps text for a terminal. Rich breaks only at spaces, which Chinese does without."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions
from rich.text import Text

_CHINESE = "\u2e80-\u9fff\uff00-\uffef"
# One Chinese letter or one other word, with the marks that may not be parted from it.
_UNBREAKABLE = rf"[（“]*(?:[{_CHINESE}]|[^\s{_CHINESE}]+)[，。、：；）”]*\s*"
_WORD = r"\S+\s*"


@dataclass(frozen=True)
class Paragraph:
    text: Text
    mark: str = ""
    """It starts the first line, and the others hang below its end."""
    indent: int = 0
    """Of the other lines, where there is no mark."""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Text]:
        indent = cell_len(self.mark) or self.indent
        breaks = _breaks(self.text.plain, options.max_width - indent)
        for number, line in enumerate(self.text.divide(breaks)):
            line.rstrip()
            yield Text.assemble(" " * indent if number else self.mark, line)


def _breaks(text: str, width: int) -> Iterator[int]:
    used = 0
    # The pattern for Chinese is slow to compile.
    for word in re.finditer(_WORD if max(text, default="") < _CHINESE[0] else _UNBREAKABLE, text):
        if used and used + cell_len(word[0].rstrip()) > width:
            yield word.start()
            used = 0
        used += cell_len(word[0])
