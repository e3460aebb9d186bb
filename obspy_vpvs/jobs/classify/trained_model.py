"""The result of training: a model that can be used and saved, and how well it did."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, TypeAlias

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.adapters.comments.storable import Placement
from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.classify.discriminant import Discriminant
from obspy_vpvs.core.classify.discriminant_fit import ConfusionMatrix
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import write_bytes
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.output import Formats
from obspy_vpvs.io.phase_models import model_bytes
from obspy_vpvs.jobs.result import Result, Row, row_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class TrainedModel(Result):
    """A model to pass as ``model=`` or to `save`. Its table holds the confusion matrices.

    Attributes
    ----------
    held_out_confusion : tuple
        Counts with a row for each label and a column for each call, P first. Each pick is called by
        a model that was trained without its part of the catalog, so this is the one to quote.
    confusion : tuple
        The same for the training picks themselves, as in Cua's tables.
    n_p : int
        The P picks that were used.
    n_s : int
        The S picks that were used.
    skipped : dict
        The number of other picks, by reason.
    discriminant : Discriminant
        For one of Cua's rules, its ``coefficients`` and ``boundary``.
    eigenvalues : tuple of float
        Those of its discriminant analysis.
    method : str
        The model's name.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> files = ["data/classify/" + n for n in ("waveforms.mseed", "picks.xml", "stations.xml")]
    >>> list(vpvs.train_classifier(*files, model="cua-av").to_dataframe())
    ['picks', 'label', 'called_p', 'called_s']
    """

    kind: ClassVar[str] = "phase-training"
    formats: ClassVar[Formats] = {".json": lambda trained: trained._file()}

    method: str
    n_p: int
    n_s: int
    confusion: ConfusionMatrix
    held_out_confusion: ConfusionMatrix
    skipped: dict[str, int]
    discriminant: Discriminant | None = None
    eigenvalues: tuple[float, ...] = ()
    model: PhaseModel | None = transient()
    held_out_log_odds: Floats | None = transient()
    is_p: Bools | None = transient()

    def headline(self) -> str:
        (p_right, _), (_, s_right) = self.held_out_confusion
        return (
            f"{self.method}: {(p_right + s_right) / (self.n_p + self.n_s):.1%} right on held-out "
            f"picks ({self.n_p} P, {self.n_s} S)"
        )

    def details(self) -> list[str]:
        lines = []
        if rule := self.discriminant:
            terms = zip(rule.coefficients, rule.envelopes, strict=True)
            lines += [
                "Z = " + " ".join(f"{value:+.3f} log({name})" for value, name in terms),
                f"P where Z > {rule.boundary:.3f}; separation {rule.separation:.3f}, "
                f"sigma {rule.sigma_p:.3f} (P) and {rule.sigma_s:.3f} (S), "
                f"eigenvalue {self.eigenvalues[0]:.1f}",
            ]
        lines.append(f"{'':20}{'called P':>14}{'called S':>14}")
        for picks, label, *counts in (row.values() for row in self.rows()):
            cells = "".join(f"{f'{n / sum(counts):.0%} ({n})':>14}" for n in counts)
            lines.append(f"{f'{picks}, label {label}':20}{cells}")
        if self.skipped:
            lines.append("skipped: " + ", ".join(f"{n} {why}" for why, n in self.skipped.items()))
        return lines

    def placements(self) -> Iterable[Placement]:
        raise InputError("a trained model is not stored as a comment; call its save(path)")

    def rows(self) -> list[Row]:
        return [
            {"picks": picks, "label": label, "called_p": row[0], "called_s": row[1]}
            for picks, matrix in (
                ("training", self.confusion),
                ("held out", self.held_out_confusion),
            )
            for label, row in zip("PS", matrix, strict=True)
        ]

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.classify.figure import draw_scores

        if self.held_out_log_odds is None or self.is_p is None:
            raise InputError("this summary was rebuilt from a dict, and holds no scores to draw")
        return draw_scores(ax, self.held_out_log_odds, self.is_p, self.headline())

    def save(self, path: PathName) -> None:
        """Write the model as versioned JSON, which ``model=path`` reads."""
        write_bytes(path, self._file())

    def _file(self) -> bytes:
        if self.model is None:
            raise InputError("this summary was rebuilt from a dict, and holds no model to save")
        notes = ("n_p", "n_s", "confusion", "held_out_confusion")
        return model_bytes(self.model, row_of(self, notes))


ModelSource: TypeAlias = "PathName | TrainedModel | PhaseModel"
