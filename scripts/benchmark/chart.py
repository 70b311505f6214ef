"""A table as SVG: a line of dots for each row, on a logarithmic axis."""

import math
from html import escape

from .table import Table

COLOURS = ["#777777", "#e69f00", "#cc79a7", "#56b4e9", "#009e73", "#0072b2", "#d55e00"]
LEFT, WIDTH, LEGEND, TOP, STEP = 130, 520, 190, 16, 30


def label(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def line(x1: float, y1: float, x2: float, y2: float) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="#ddd"/>'


def dot(x: float, y: float, series: int) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5" fill="{COLOURS[series % len(COLOURS)]}"/>'


def draw(table: Table) -> str:
    points = [
        (row, column, math.log10(cell.value))
        for row, cells in enumerate(table.rows.values())
        for column, cell in enumerate(cells)
        if cell.value and cell.value > 0
    ]
    low = math.floor(min((value for _, _, value in points), default=0))
    high = max(low + 1, math.ceil(max((value for _, _, value in points), default=0)))
    columns = sorted({column for _, column, _ in points})
    bottom = TOP + STEP * max(len(table.rows), len(columns))

    def x_of(exponent: float) -> float:
        return LEFT + WIDTH * (exponent - low) / (high - low)

    def y_of(row: int) -> float:
        return TOP + STEP * (row + 0.5)

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for exponent in range(low, high + 1):
        parts.append(line(x_of(exponent), TOP, x_of(exponent), bottom))
        parts.append(label(x_of(exponent), bottom + 12, f"{10.0**exponent:g}", "middle"))
    parts.append(label(LEFT + WIDTH / 2, bottom + 32, table.axis, "middle"))
    for row, name in enumerate(table.rows):
        parts.append(line(LEFT, y_of(row), LEFT + WIDTH, y_of(row)))
        parts.append(label(LEFT - 12, y_of(row), name, "end"))
    for series, column in enumerate(columns):
        parts.append(dot(LEFT + WIDTH + 28, y_of(series), series))
        parts.append(label(LEFT + WIDTH + 40, y_of(series), table.columns[column + 1], "start"))
    parts += [dot(x_of(value), y_of(row), columns.index(column)) for row, column, value in points]

    size = f'width="{LEFT + WIDTH + LEGEND}" height="{bottom + 48}"'
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    )
    return "\n".join([opening, *parts, "</svg>\n"])
