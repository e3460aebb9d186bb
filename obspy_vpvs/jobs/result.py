"""What every result can do: print, become a table, draw itself and go into a file."""

import html
from collections.abc import Sequence
from textwrap import shorten
from typing import IO, TYPE_CHECKING, Any, ClassVar, TypeVar

from obspy_vpvs.adapters.comments.storable import Storable
from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.wording import counted, type_name
from obspy_vpvs.io.files import named_output
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.output import TABLE_FORMATS, Formats, figure_writer, writer
from obspy_vpvs.io.tables.writing import data_frame

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from pandas import DataFrame

Row = dict[str, Any]
_ROWS_IN_A_NOTEBOOK = 20
_GIST_LETTERS = 76


def row_of(value: Any, columns: Sequence[str], **given: Any) -> Row:
    """The named fields of ``value``. The ends of an interval are NAME_low and NAME_high."""

    def cell(name: str) -> Any:
        interval, _, end = name.rpartition("_")
        if end in ("low", "high"):
            return (getattr(value, interval) or (None, None))[end == "high"]
        return getattr(value, name)

    return {name: given[name] if name in given else cell(name) for name in columns}


class Presented:
    """What one result and a list of them share."""

    columns: ClassVar[Sequence[str]] = ()  # of the table; by default the keys of its rows
    formats: ClassVar[Formats] = TABLE_FORMATS

    def __init_subclass__(cls) -> None:
        # A dataclass would list every field, unless the class has a repr of its own.
        cls.__repr__ = Presented.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        return (
            f"<{type(self).__name__}: {shorten(self._gist(), _GIST_LETTERS, placeholder=' ...')}>"
        )

    def _gist(self) -> str:
        raise NotImplementedError

    def rows(self) -> list[Row]:
        """The rows of `to_dataframe`, as dicts."""
        return [row_of(self, self.columns)]

    def table(self) -> tuple[list[Row], Sequence[str]]:
        """The rows, and the names of the columns."""
        rows = self.rows()
        return rows, self.columns or list(rows[0] if rows else ())

    def to_dataframe(self) -> "DataFrame":
        """The table that the command writes to ``.csv``, with times as timestamps in UTC."""
        return data_frame(*self.table())

    def _repr_html_(self) -> str:
        title = html.escape(str(self).partition("\n")[0])
        table = self.to_dataframe().to_html(max_rows=_ROWS_IN_A_NOTEBOOK, index=False)
        return f'<div class="tex2jax_ignore mathjax_ignore"><p>{title}</p>{table}</div>'

    def write(self, path: PathName | IO[Any]) -> None:
        """Write the format that the name ends in, as the command's ``-o`` does.

        Parameters
        ----------
        path
            ``.csv``, ``.tsv``, ``.xlsx``, ``.parquet``, ``.json``, or an ending that the class
            names.
            An open file serves too, and a buffer gets CSV.
            For a catalog with comments, use `annotate`.
        """
        with named_output(path, ".csv") as named:
            writer(named, self.formats)(self)

    def plot(self, path: PathName | IO[Any] | None = None, ax: "Axes | None" = None) -> "Figure":
        """Draw the result, and return the Matplotlib Figure.

        Parameters
        ----------
        path
            Also save the figure there, as ``.png``, ``.pdf`` or ``.svg``; a buffer gets PNG.
        ax
            Draw only the main panel, into these Axes of your own figure.
        """
        if ax is not None and not hasattr(ax, "add_line"):
            raise OptionError(f"`ax` must be one Matplotlib Axes, not a {type_name(ax)}")
        if path is None:
            return self._draw(ax)
        with named_output(path, ".png") as named:
            save = figure_writer(named)
            save(figure := self._draw(ax))
        return figure

    def _draw(self, ax: "Axes | None") -> "Figure":
        raise InputError(f"a {type(self).__name__} has no figure; plot the result that it is from")


class Result(Presented, Storable):
    """The base of every result. Each is frozen, prints as a summary and is a table in a notebook.

    Attributes
    ----------
    kind : str
        What its comment and its `to_dict` call it.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> result = vpvs.wadati_joint("data/yoshiyama1957.xml")
    >>> result.kind, len(result.to_dataframe())
    ('wadati-joint', 9)
    """

    def details(self) -> list[str]:
        """The lines that ``print`` shows under the headline."""
        return []

    def _gist(self) -> str:
        return self.headline()

    def __str__(self) -> str:
        return "\n  ".join([self.headline(), *self.details()])


One = TypeVar("One", bound=Result)


class ResultList(Presented, list[One]):
    """A list of results that also makes one table, figure or file."""

    def _gist(self) -> str:
        return counted(len(self), "result")

    def __str__(self) -> str:
        return "\n".join([self._gist(), *(f"  {result.headline()}" for result in self)])

    def rows(self) -> list[Row]:
        return [row for result in self for row in result.rows()]
