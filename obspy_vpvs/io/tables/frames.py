"""A tidy DataFrame as a table, without the way through CSV."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

import numpy as np

from obspy_vpvs.core.labels import Labels
from obspy_vpvs.io.tables.cells import Block, Cells, block_of, clean
from obspy_vpvs.io.tables.reading import Synonyms, Table, find_header, named_text, parse_table

# Titles, units and totals stand in this many rows at a table's ends.
_EDGE_ROWS = 20
_BLOCK_ROWS = 1 << 14


class _SeriesCells(Cells):
    def __init__(self, series: Any) -> None:
        super().__init__()
        self._series, kind = series, series.dtype.kind
        if kind in "mM":
            ticks = series.to_numpy("datetime64[us]" if kind == "M" else "timedelta64[us]")
            self.numbers = np.where(np.isnat(ticks), np.nan, ticks.astype(np.int64) / 1e6)
        elif kind in "iu" or series.dtype == np.float64:
            self.numbers = series.to_numpy(float, na_value=np.nan)

    def labels(self) -> Labels:
        codes, values = self._series.factorize(use_na_sentinel=False)
        return Labels(_texts(values), codes).renamed(clean)

    def blocks(self) -> Iterator[tuple[slice, Block]]:
        if not self._blocks:
            for start in range(0, len(self._series), _BLOCK_ROWS):
                self.extend(_block(self._series.iloc[start : start + _BLOCK_ROWS]))
        return super().blocks()

    def __len__(self) -> int:
        return len(self._series)

    def _text(self, row: int) -> str:
        self.blocks()
        return super()._text(row)


def _block(series: Any) -> Block:
    import pyarrow as pa

    if getattr(series.dtype, "storage", None) != "pyarrow":
        return block_of(_texts(series))
    return pa.chunked_array(series).cast(pa.string()).fill_null("").combine_chunks()


def _texts(values: Any) -> list[str]:
    texts = np.where(values.isna(), "", values.astype(str).to_numpy(object))
    return [text.replace("\0", "") for text in texts]


def frame_table(
    frame: Any, columns: Synonyms, enough: Callable[[Collection[str]], bool]
) -> Table | None:
    """None for a frame that is short, or needs the care that a typed file gets."""
    if len(frame) <= 2 * _EDGE_ROWS or any(frame.index.names):
        return None
    text, name = named_text(frame.iloc[np.r_[:_EDGE_ROWS, -_EDGE_ROWS:0]])
    header = find_header(text.split("\n")[:1], columns, enough)
    if header is None or header[1] != "," or len(header[2]) != frame.shape[1]:
        return None
    ends = parse_table(text, name, columns, enough, "")
    if len(ends) < 2 * _EDGE_ROWS:
        return None
    cells = {column: _SeriesCells(frame.iloc[:, at]) for column, at in header[3].items()}
    return Table(name, ",", ends.headings, cells, range(2, len(frame) + 2))
