"""The result of training: a model that can be used and saved, and how well it did."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, ClassVar

from obspy_vpvs.adapters.plain import transient
from obspy_vpvs.adapters.result import Placement, Result
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.phases.discriminant import Discriminant
from obspy_vpvs.core.phases.discriminant_fit import ConfusionMatrix
from obspy_vpvs.io.files import PathName
from obspy_vpvs.io.model_file import write_model


@dataclass(frozen=True)
class TrainedModel(Result):
    """Pass it as ``model=``, or `save` it.

    A confusion matrix has a row for each label and a column for each call, P first.
    ``confusion`` scores the training picks, as Cua's tables do. ``held_out_confusion`` scores each
    pick with a model that was trained without its part of the catalog, and is the one to quote.
    ``discriminant`` and ``eigenvalues`` are set for Cua's feature sets.
    """

    kind: ClassVar[str] = "phase-training"

    method: str
    n_p: int
    n_s: int
    confusion: ConfusionMatrix
    held_out_confusion: ConfusionMatrix
    skipped: dict[str, int]
    discriminant: Discriminant | None = None
    eigenvalues: tuple[float, ...] = ()
    model: Any = transient()
    held_out_log_odds: Any = transient()
    is_p: Any = transient()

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
        for title, matrix in (("training", self.confusion), ("held out", self.held_out_confusion)):
            for label, row in zip("PS", matrix, strict=True):
                cells = "".join(f"{f'{n / sum(row):.0%} ({n})':>14}" for n in row)
                lines.append(f"{f'{title}, label {label}':20}{cells}")
        if self.skipped:
            lines.append("skipped: " + ", ".join(f"{n} {why}" for why, n in self.skipped.items()))
        return lines

    def placements(self) -> Iterable[Placement]:
        raise InputError("a trained model is not stored as a comment; call its save(path)")

    def save(self, path: PathName) -> None:
        """Write the model as versioned JSON, which ``model=path`` reads."""
        if self.model is None:
            raise InputError("this summary was rebuilt from a dict, and holds no model to save")
        notes = ("n_p", "n_s", "confusion", "held_out_confusion")
        write_model(path, self.model, {name: getattr(self, name) for name in notes})
