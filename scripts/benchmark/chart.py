"""A table as SVG: a band of dots for each row, on a logarithmic axis.

Each column has its own height in a band, so that equal values do not hide each other. A run that
did not finish is a cross beyond the end of the axis.
"""

import math
from html import escape

from .table import Table

COLOURS = ["#777777", "#e69f00", "#cc79a7", "#56b4e9", "#009e73", "#0072b2", "#d55e00"]
WIDTH, LEGEND, TOP, BAND, LANE, GAP, LETTER = 560, 190, 16, 32, 3.5, 16, 7


def label(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def band(y: float, width: float) -> str:
    return f'<rect y="{y - BAND / 2:.1f}" width="{width}" height="{BAND}" fill="#f3f3f3"/>'


def rule(x: float, bottom: float) -> str:
    return f'<path d="M{x:.1f} {TOP}V{bottom}" stroke="#ccc"/>'


def dot(x: float, y: float, colour: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4.5" fill="{colour}"/>'


def cross(x: float, y: float, colour: str) -> str:
    return f'<path d="M{x - 4:.1f} {y - 4:.1f}l8 8m0 -8l-8 8" stroke="{colour}" stroke-width="2"/>'


def draw(table: Table) -> str:
    cells = [
        (row, column, cell)
        for row, line in enumerate(table.rows.values())
        for column, cell in enumerate(line)
    ]
    points = [(row, column, math.log10(cell.value)) for row, column, cell in cells if cell.value]
    failures = [(row, column) for row, column, cell in cells if cell.unfinished]
    low = math.floor(min((value for _, _, value in points), default=0))
    high = max(low + 1, math.ceil(max((value for _, _, value in points), default=0)))
    columns = sorted({column for _, column, cell in cells if cell.value or cell.unfinished})
    colours = {column: COLOURS[series % len(COLOURS)] for series, column in enumerate(columns)}
    legend = [(dot, colours[column], table.columns[column + 1]) for column in columns]
    if failures:
        legend.append((cross, "black", "did not finish"))
    left = LETTER * max(map(len, table.rows), default=0) + 2 * GAP
    right = left + WIDTH + 2 * GAP
    bottom = TOP + BAND * max(len(table.rows), len(legend))

    def x_of(exponent: float) -> float:
        return left + WIDTH * (exponent - low) / (high - low)

    def y_of(row: int) -> float:
        return TOP + BAND * (row + 0.5)

    def lane(row: int, column: int) -> float:
        return y_of(row) + LANE * (columns.index(column) - (len(columns) - 1) / 2)

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    parts += [band(y_of(row), right) for row in range(0, len(table.rows), 2)]
    for exponent in range(low, high + 1):
        parts.append(rule(x_of(exponent), bottom))
        parts.append(label(x_of(exponent), bottom + 12, f"{10.0**exponent:g}", "middle"))
    parts.append(label(left + WIDTH / 2, bottom + 32, table.axis, "middle"))
    parts += [label(left - GAP, y_of(row), name, "end") for row, name in enumerate(table.rows)]
    for row, (mark, colour, name) in enumerate(legend):
        parts.append(mark(right + GAP, y_of(row), colour))
        parts.append(label(right + GAP + 12, y_of(row), name, "start"))
    parts += [dot(x_of(value), lane(row, column), colours[column]) for row, column, value in points]
    parts += [cross(right - GAP, lane(row, column), colours[column]) for row, column in failures]

    size = f'width="{right + LEGEND}" height="{bottom + 48}"'
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    )
    return "\n".join([opening, *parts, "</svg>\n"])
