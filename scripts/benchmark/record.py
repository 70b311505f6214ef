"""The least time of each measurement, over several sweeps of an experiment.

A shared machine slows down for seconds on end, which runs in quick succession do not even out.
"""

from collections.abc import Callable, Hashable

from .systems import Outcome, Unfinished


class Record:
    def __init__(self) -> None:
        self.outcomes: dict[Hashable, Outcome] = {}
        self.swept: set[Hashable] = set()

    def begin_sweep(self) -> None:
        self.swept.clear()

    def least(self, key: Hashable, measure: Callable[[], Outcome]) -> Outcome:
        """Measures once in each sweep. What did not finish at first is not tried again."""
        if key not in self.outcomes:
            self.outcomes[key] = measure()
        elif key not in self.swept and not isinstance(before := self.outcomes[key], Unfinished):
            again = measure()
            self.outcomes[key] = before if isinstance(again, Unfinished) else min(before, again)
        self.swept.add(key)
        return self.outcomes[key]
