"""A table's cells as HTML. They are the bulk of a page, so they are joined here, not in Jinja."""

import base64
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape

import jinja2
from markupsafe import Markup

from rf_exposure.assessment.verdict import Verdict
from rf_exposure.exhibit.document import Cell, Link, Math, Table, decimals_of
from rf_exposure.reading.assets import Asset
from rf_exposure.render.mathml import inline_html

_BADGES = {each: f'<span class="rfx-badge rfx-is-{each}">{each.label}</span>' for each in Verdict}
_NUMBER_STARTS = ["<td class=n>", *(f'<td class="n p{lacking}">' for lacking in range(1, 6))]
_ROW_STARTS = {False: "<tr>", True: '<tr class="rfx-marked">'}


def data_url(asset: Asset) -> str:
    """Only a photo goes into the page itself."""
    if asset.format == "pdf":
        return ""
    return f"data:image/{asset.format};base64,{base64.b64encode(asset.read()).decode()}"


@dataclass
class Addresses:
    """Where the things are that one page links to."""

    asset_url: Callable[[Asset], str] = data_url
    page_url: Callable[[str], str | None] = lambda page_id: None

    def html(self, cell: Cell) -> Markup:
        if not isinstance(cell, Link):
            return Markup(_cell(cell))
        url = self.asset_url(cell.file) if cell.file else cell.url
        url = url or (cell.page and self.page_url(cell.page)) or ""
        return Markup('<a href="{}">{}</a>').format(url, cell.text) if url else self.html(cell.text)


@lru_cache(maxsize=4096, typed=True)
def _cell(cell: str | Math) -> str:
    if isinstance(cell, Verdict):
        return _BADGES[cell]
    return inline_html(cell.notation) if isinstance(cell, Math) else escape(cell)


@jinja2.pass_context
def cell_filter(context: jinja2.runtime.Context, cell: Cell) -> Markup:
    addresses: Addresses = context.get("addresses") or Addresses()
    return addresses.html(cell)


@jinja2.pass_context
def row_groups(context: jinja2.runtime.Context, table: Table) -> Iterator[tuple[str, Markup]]:
    columns = [
        _number_cells(cells) if column.numeric else _text_cells(context, cells)
        for column, cells in zip(table.columns, table.by_column, strict=True)
    ]
    rows = map("".join, zip(*columns, strict=True))
    for title, lines in table.groups:
        html = [f"{_ROW_STARTS[line.marked]}{next(rows)}</tr>" for line in lines]
        yield title, Markup("\n".join(html))


def _text_cells(context: jinja2.runtime.Context, cells: Sequence[Cell]) -> list[str]:
    return [
        f"<td>{cell_filter(context, cell) if isinstance(cell, Link) else _cell(cell)}</td>"
        for cell in cells
    ]


@lru_cache(maxsize=256)  # the markets' tables share their powers, gains and distances
def _number_cells(cells: tuple[Cell, ...]) -> list[str]:
    """A cell's class leaves room for the decimals that it lacks, so that the points line up."""
    decimals = list(map(decimals_of, cells))
    most = max(filter(None, decimals), default=0)
    return [
        f"<td class=n>{Addresses().html(cell)}</td>"
        if its is None
        else f"{_NUMBER_STARTS[min(most - its, 5)]}{cell}</td>"
        for cell, its in zip(cells, decimals, strict=True)
    ]
