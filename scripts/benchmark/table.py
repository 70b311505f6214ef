"""The result of an experiment, for printing and for plotting."""

from dataclasses import dataclass, field


@dataclass
class Cell:
    text: str
    value: float | None = None  # what the chart shows, if anything
    unfinished: bool = False


@dataclass
class Table:
    title: str
    axis: str  # what the values measure
    columns: list[str]  # the first heads the rows' names
    rows: dict[str, list[Cell]] = field(default_factory=dict)
    summary: dict[str, list[Cell]] = field(default_factory=dict)  # last rows, not plotted

    def markdown(self) -> str:
        rows = self.rows | self.summary
        lines = [self.columns, *([name, *(cell.text for cell in rows[name])] for name in rows)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        lines.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
        return "".join(
            f"| {line[0].ljust(widths[0])} | {' | '.join(map(str.rjust, line[1:], widths[1:]))} |\n"
            for line in lines
        )


def figure(value: float) -> str:
    """Two significant digits, or all that stand before the point."""
    if value >= 9.95:
        return f"{value:,.0f}"
    decimals = 1
    while 0 < value * 10**decimals < 9.95:
        decimals += 1
    return f"{value:.{decimals}f}"
