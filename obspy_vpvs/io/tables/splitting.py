"""Lines that are all whole rows, split into columns by Arrow's CSV parser."""

from collections.abc import Collection

from obspy_vpvs.io.tables.cells import Block, block_of, matching


def literal(text: str) -> str:
    """A pattern of Arrow's that matches ``text`` alone."""
    return "".join(rf"\x{{{ord(letter):x}}}" for letter in text)


def plain_lines(lines: bytes, separator: str) -> bytes | None:
    """The lines with one separator between cells and no quotes; None where quotes matter."""
    if b"\0" in lines or b"\r" in lines or not lines.endswith(b"\n"):
        return None
    if separator == " ":
        lines = lines.replace(b"\t", b" ")
        while b"  " in lines:
            lines = lines.replace(b"  ", b" ")
        lines = lines.replace(b"\n ", b"\n").replace(b" \n", b"\n").lstrip(b" ")
    if b'"' not in lines:
        return lines
    ends = literal(separator + "\n")
    cell = f'[^"{ends}]*'
    only_around_cells = matching(block_of([lines.decode()]), f'(?:(?:"{cell}"|{cell})[{ends}])*')[0]
    if not only_around_cells or (separator == " " and b'""' in lines):
        return None
    return lines.replace(b'"', b"")


def split_columns(
    lines: bytes, separator: str, width: int, wanted: Collection[int]
) -> dict[int, Block] | None:
    """The ``wanted`` columns of `plain_lines`; None unless every line has ``width`` cells."""
    import pyarrow as pa
    from pyarrow import csv

    names = list(map(str, range(width)))
    types = {names[position]: pa.string() for position in wanted}
    # Arrow's own copy, since its threads cannot free Python's bytes once Python is ending.
    source = pa.BufferOutputStream()
    source.write(lines)
    try:
        table = csv.read_csv(
            source.getvalue(),
            csv.ReadOptions(use_threads=False, column_names=names, block_size=len(lines) + 1),
            csv.ParseOptions(delimiter=separator, quote_char=False, ignore_empty_lines=False),
            csv.ConvertOptions(check_utf8=False, column_types=types, include_columns=list(types)),
        )
    except pa.ArrowInvalid:
        return None
    return {position: table[names[position]].chunk(0) for position in wanted}
