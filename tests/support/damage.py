"""Damaged copies of a text, for the property that a reader gives a result or a VpVsError."""

from hypothesis import strategies as st

_PIECES = [
    "",
    " ",
    "\n",
    "\t",
    ",",
    ";",
    '"',
    "-",
    ".",
    "0",
    "9" * 30,
    "nan",
    "inf",
    "*",
    "é",
    "\0",
]


@st.composite
def damaged(draw, texts):
    text = draw(st.sampled_from(texts))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        length = draw(st.sampled_from([0, 1, 1, 3, 20, 1000]))
        text = text[:start] + draw(st.sampled_from(_PIECES)) + text[start + length :]
    return text
