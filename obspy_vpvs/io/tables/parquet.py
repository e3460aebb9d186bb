"""Parquet files, to and from DataFrames."""

import io
from typing import Any

from obspy_vpvs.core.errors import InputError

_MAX_CELLS = 1_000_000_000


def is_parquet(start: bytes) -> bool:
    """Whether bytes start such a file. Text may start with PAR1 too, as a station's code."""
    return start.startswith(b"PAR1\x15")


def parquet_frame(data: bytes, name: str) -> Any:
    """The whole table, with the index that pandas saved in it."""
    from pyarrow.parquet import ParquetFile

    try:
        file = ParquetFile(io.BytesIO(data))
        if file.metadata.num_rows * file.metadata.num_columns <= _MAX_CELLS:
            table = file.read(use_threads=False)
            table.validate(full=True)
            return table.to_pandas(use_threads=False)
    except Exception as error:  # Arrow and pandas raise every kind
        raise InputError(f"{name}: the Parquet file is cut short or damaged ({error})") from error
    raise InputError(f"{name}: the table has over {_MAX_CELLS:,} cells; split it")


def parquet_bytes(frame: Any) -> bytes:
    """A file that keeps each column's type. One of mixed types is written as text."""
    import pyarrow as pa
    from pyarrow.parquet import write_table

    def typed(column: Any) -> Any:
        try:
            return pa.array(column)
        except (pa.ArrowException, UnicodeError, OverflowError):
            texts = [str(cell).encode(errors="replace").decode() for cell in column]
            return pa.array(texts, mask=column.isna().to_numpy())

    write_table(pa.table({name: typed(frame[name]) for name in frame}), content := io.BytesIO())
    return content.getvalue()
