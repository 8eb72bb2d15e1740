"""Answers and reports as HTML for a notebook."""

from html import escape

from vecolor.views.answer_text import headline, plan_rows
from vecolor.views.shown import ShownAnswer
from vecolor.views.terminal import safe

MOST_ROWS = 40


def of_answer(answer: ShownAnswer) -> str:
    html = f"<p><b>{escape(safe(headline(answer)))}</b><br>checked: {escape(answer.claim)}</p>"
    if not answer.coloring:
        return _block(html)
    head, *rows = plan_rows(answer)
    more = [[f"{len(rows) - MOST_ROWS} more"]] if len(rows) > MOST_ROWS else []
    lines = ["".join(f"<th>{cell}</th>" for cell in head)] + [
        "".join(f"<td>{escape(safe(str(cell)))}</td>" for cell in row)
        for row in [*rows[:MOST_ROWS], *more]
    ]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return _block(f"{html}<table>{body}</table>")


def _block(html: str) -> str:
    """MathJax would typeset a label that has dollar signs."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


def of_text(text: str) -> str:
    return _block(f"<pre>{escape(text)}</pre>")
