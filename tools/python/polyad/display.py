"""How the first items of a long answer are shown, in a terminal and in a notebook."""
import html
from typing import Iterable, Sequence

from .labels import text_of

MOST_ROWS = 10
MOST_LABELS = 8


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def shown(label: object) -> str:
    text = text_of(label)
    return text if text.isprintable() and text else repr(text)


def as_markup(label: object, is_bold: bool = False) -> str:
    # Notebooks take what stands between two dollar signs for mathematics, unless they are in two elements.
    markup = f"<bdi>{html.escape(shown(label))}</bdi>".replace("$", "<span>$</span>")
    return f"<b>{markup}</b>" if is_bold else markup


def listed(first: Sequence[str], count: int) -> str:
    """Joins the first few of `count` labels, and counts the others."""
    return ", ".join([*first, f"+{count - len(first):,} more"] if count > len(first) else first)


def as_text(title: str, lines: Sequence[str], count: int) -> str:
    return "\n".join([title, *lines, *["…"] * (count > len(lines))])


def as_table(title: str, header: Iterable[object], rows: Sequence[Sequence[str]], count: int) -> str:
    """Gives an HTML table of rows whose cells are markup already."""
    head = "".join(f'<th style="text-align: left">{as_markup(name)}</th>' for name in header)
    body = "".join(f"<tr><th>{k}</th>" + "".join(f'<td style="text-align: left">{cell}</td>' for cell in row) + "</tr>"
                   for k, row in enumerate(rows))
    cut = f"; these are the first {len(rows)}" if count > len(rows) else ""
    return f"<table><thead><tr><th></th>{head}</tr></thead><tbody>{body}</tbody></table><p>{title}{cut}</p>"
