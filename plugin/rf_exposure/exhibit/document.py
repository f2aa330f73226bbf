"""The parts of a document. All text in them is plain: each renderer escapes it in its own way."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import chain, compress
from typing import NamedTuple

from rf_exposure.assessment.verdict import Verdict
from rf_exposure.exhibit.charts.drawing import Drawing
from rf_exposure.reading.assets import Asset

DASH = "–"  # a cell with nothing to say
_BLANKS = frozenset(("", DASH))
_WEB_ADDRESS = re.compile(r"""(https?://[^\s<>"]*[^\s<>".,;:!?)\]'])""")
_DECIMAL = re.compile(r"−?\d+(?:\.(\d+))?")


class Math(NamedTuple):
    """A formula in the rules' notation. Users' text never goes into one."""

    notation: str


class Link(NamedTuple):
    """To an address, to a device's or a part's page, or to a file that the site publishes.

    Where the target is out of reach, as a page is for a PDF, the text stands alone.
    """

    text: str
    url: str = ""
    page: str = ""  # its id
    file: Asset | None = None


Cell = str | Verdict | Math | Link


class Column(NamedTuple):
    title: str
    numeric: bool = False


class Line(NamedTuple):
    """A row of a table. A marked one is in use, or is a total."""

    cells: Sequence[Cell]
    marked: bool = False


class LineGroup(NamedTuple):
    title: str
    lines: list[Line]


@dataclass(slots=True)
class Heading:
    text: str
    key: str  # the stable part of its id
    folded: bool = False  # on a page, with all that follows up to the next heading


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    lead: str = ""  # set in bold before it
    small: bool = False
    typed: bool = False  # by a user: its line breaks are kept, and its web addresses are links

    @property
    def pieces(self) -> list[str | Link]:
        split = _WEB_ADDRESS.split(self.text) if self.typed else [self.text]
        return [Link(text, text) if index % 2 else text for index, text in enumerate(split) if text]


@dataclass(slots=True)
class Facts:
    pairs: Sequence[tuple[str, str | Link]]


@dataclass(eq=False)  # a renderer knows a shared one by its identity
class Table:
    caption: str
    columns: Sequence[Column]
    groups: list[LineGroup]
    note: str = ""
    folded: bool = False  # on a page; never in print
    to_sign: bool = False  # its rows leave room for a pen

    @property
    def lines(self) -> list[Line]:
        return [line for group in self.groups for line in group.lines]

    @cached_property
    def by_column(self) -> list[tuple[Cell, ...]]:
        cells = (line.cells for group in self.groups for line in group.lines)
        return list(zip(*cells, strict=True)) or [() for _ in self.columns]

    @property
    def has_links(self) -> bool:
        return Link in map(type, chain.from_iterable(self.by_column))

    def without_empty_columns(self) -> "Table":
        """A column of dashes says nothing either."""
        used = [not _BLANKS.issuperset(cells) for cells in self.by_column]
        if all(used):
            return self
        groups = [
            LineGroup(title, [Line(list(compress(cells, used)), marked) for cells, marked in its])
            for title, its in self.groups
        ]
        return replace(self, columns=list(compress(self.columns, used)), groups=groups)

    def decimals(self) -> list[int]:
        """For each column, the most decimals in it, so that the points can line up."""
        return [
            max(filter(None, map(decimals_of, cells)), default=0) if column.numeric else 0
            for column, cells in zip(self.columns, self.by_column, strict=True)
        ]


@dataclass(eq=False)
class Formulas:
    lines: list[Math]
    title: str = ""
    stacked: bool = False  # one under the other, rather than side by side


@dataclass(slots=True)
class Chart:
    caption: str
    drawing: Drawing


@dataclass(slots=True)
class Photo:
    caption: str
    image: Asset


@dataclass(slots=True)
class Banner:
    verdict: Verdict
    text: str
    distance: str = ""  # what a customer must keep, as a sentence


class MarketVerdict(NamedTuple):
    market: str
    rules: str
    verdict: Verdict
    share: float | None
    share_text: str
    share_of: str  # limit; or, where an exemption takes part, threshold or allowed sum
    distance: str
    cautions: int  # that are not accepted
    margin: str
    use: str  # the one that decides, where there are several
    rule_set_id: str


@dataclass(slots=True)
class Verdicts:
    markets: list[MarketVerdict]

    def as_table(self) -> Table:
        columns = text_columns(
            "Market", "Rules", "Verdict", "Worst case", "Worst use", "Distance to keep"
        )
        rows = [
            [
                each.market,
                each.rules,
                each.verdict,
                each.share_text + ("" if each.share is None else f" of the {each.share_of}"),
                each.use,
                each.distance,
            ]
            for each in self.markets
        ]
        return table_of("Verdict in each market", columns, rows)


@dataclass(slots=True)
class Notice:
    """Why a market has its verdict, with any advice and cautions."""

    verdict: Verdict
    title: str
    reasons: list[str]
    advice: str
    cautions: list[tuple[str, str]]  # code and message
    remarks: Sequence[str] = ()  # accepted cautions, each with its reason

    def as_paragraphs(self) -> list[tuple[str, str]]:
        """Each with its lead."""
        first, *more = self.reasons or [""]
        return [
            (f"{self.title}: {self.verdict.label.lower()}.", first),
            *(("", reason) for reason in more),
            *([("What would fix it.", self.advice)] if self.advice else []),
            *((f"Caution ({code}).", message) for code, message in self.cautions),
            *(("Remark.", remark) for remark in self.remarks),
        ]


@dataclass(slots=True)
class Statement:
    title: str
    language: str
    text: str


Block = (
    Heading
    | Paragraph
    | Facts
    | Table
    | Formulas
    | Chart
    | Photo
    | Banner
    | Verdicts
    | Notice
    | Statement
)


class Section(NamedTuple):
    key: str
    title: str
    blocks: list[Block]


@dataclass
class Document:
    key: str
    title: str
    sections: list[Section]
    identity: list[tuple[str, str]] = field(default_factory=list)
    provenance: list[tuple[str, str]] = field(default_factory=list)
    draft: bool = False
    folded: Collection[str] = ()  # the sections that a page folds away


@dataclass(kw_only=True)
class Filing(Document):
    """Its identity, its first section and its provenance are the cover."""

    market: str
    subtitle: str
    footer: str  # names it on every page
    declaration: list[str]


@lru_cache(maxsize=8192)
def decimals_of(cell: Cell) -> int | None:
    """How many decimals a plain number has; None for anything else."""
    found = _DECIMAL.fullmatch(cell) if isinstance(cell, str) else None
    return len(found[1] or "") if found else None


def typed_paragraphs(text: str, lead: str = "") -> list[Paragraph]:
    """A user's description or notes."""
    paragraphs = filter(None, (part.strip() for part in re.split(r"\n\s*\n", text)))
    return [Paragraph(p, "" if index else lead, typed=True) for index, p in enumerate(paragraphs)]


def text_columns(*titles: str) -> list[Column]:
    return [Column(title) for title in titles]


def number_columns(*titles: str) -> list[Column]:
    return [Column(title, numeric=True) for title in titles]


def table_of(caption: str, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> Table:
    """A table of plain rows, without the columns that are empty in all of them."""
    return Table(caption, columns, [LineGroup("", list(map(Line, rows)))]).without_empty_columns()
