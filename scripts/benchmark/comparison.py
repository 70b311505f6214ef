"""The speed-ups of one system over another, where either may leave a workload unfinished."""

import statistics
from collections.abc import Mapping

from .systems import Outcome, Unfinished, Workload
from .table import Cell, figure


def times(ratio: float) -> str:
    """Near 1, two digits would hide a difference of 5%."""
    return f"{ratio:.2f}×" if 0.1 <= ratio < 2 else f"{figure(ratio)}×"


class Comparison:
    """A workload that only one side finishes is the best or the worst case, and not in the mean."""

    def __init__(
        self, baseline: Mapping[Workload, Outcome], system: Mapping[Workload, Outcome]
    ) -> None:
        self.workloads = len(baseline)
        self.ratios: dict[str, float] = {}
        self.won: list[str] = []
        self.lost: list[str] = []
        for workload, before in baseline.items():
            match before, system[workload]:
                case float(old), float(new):
                    self.ratios[workload.name] = old / new
                case Unfinished() as failure, float():
                    self.won.append(f"avoids {failure.verdict} ({workload.name})")
                case float(), Unfinished() as failure:
                    self.lost.append(f"{failure.verdict} ({workload.name})")

    def mean(self) -> Cell:
        if not self.ratios:
            return Cell("")
        mean = statistics.geometric_mean(self.ratios.values())
        partial = len(self.ratios) < self.workloads
        return Cell(times(mean) + f" ({len(self.ratios)} of {self.workloads})" * partial, mean)

    def best(self) -> Cell:
        return self.extreme(self.won, max(self.ratios.values(), default=None))

    def worst(self) -> Cell:
        return self.extreme(self.lost, min(self.ratios.values(), default=None))

    def gains(self) -> list[Cell]:
        """The mean, the best case if it is a gain, and the worst if it is a loss."""
        best, worst = self.best(), self.worst()
        return [
            self.mean(),
            Cell("none") if best.value and best.value <= 1 else best,
            Cell("none") if worst.value and worst.value >= 1 else worst,
        ]

    def extreme(self, unfinished: list[str], ratio: float | None) -> Cell:
        if unfinished or ratio is None:
            return Cell(", ".join(unfinished))
        names = [name for name in self.ratios if self.ratios[name] == ratio]
        return Cell(times(ratio) + f" ({names[0]})" * (len(names) == 1), ratio)
