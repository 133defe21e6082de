"""A few paragraphs and tables, as text or as HTML."""

import textwrap
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from html import escape

_MOST_ROWS = 15


def shown(label: Hashable) -> str:
    """A label, with nothing in it that a terminal would act on."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(label))


def listed(labels: Sequence[Hashable], most: int = 4) -> str:
    rest = f" and {len(labels) - most:,} more" if len(labels) > most else ""
    return ", ".join(map(shown, labels[:most])) + rest


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@dataclass
class Section:
    title: str
    headings: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)

    def _rest(self) -> list[str]:
        extra = len(self.rows) - _MOST_ROWS
        return [f"and {extra:,} more"] if extra > 0 else []

    def text(self) -> str:
        grid = [self.headings, *self.rows[:_MOST_ROWS]] if self.rows else []
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in grid] + self._rest()
        return "\n".join([textwrap.fill(self.title, 100), *(f"  {line}" for line in lines)])

    def html(self) -> str:
        def row(tag: str, cells: list[str]) -> str:
            parts = (f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in cells)
            return f"<tr>{''.join(parts)}</tr>"

        if not self.rows:
            return f"<p>{escape(self.title)}</p>"
        body = "".join(row("td", cells) for cells in self.rows[:_MOST_ROWS])
        rest = "".join(f"<p>{line}</p>" for line in self._rest())
        head = row("th", self.headings)
        return f"<p><b>{escape(self.title)}</b></p><table>{head}{body}</table>{rest}"


@dataclass
class Summary:
    sections: list[Section]

    def text(self) -> str:
        return "\n\n".join(section.text() for section in self.sections)

    def html(self) -> str:
        # The classes keep a notebook from typesetting what lies between two $ in names.
        body = "".join(section.html() for section in self.sections)
        return f'<div class="tex2jax_ignore mathjax_ignore">{body}</div>'
