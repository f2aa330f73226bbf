"""A document as HTML, through templates that a team can override."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from html import escape
from itertools import groupby
from typing import NamedTuple, cast
from weakref import WeakKeyDictionary

from markdown.extensions.toc import slugify
from markupsafe import Markup

from rf_exposure.assessment.verdict import Verdict
from rf_exposure.exhibit.catalog import Catalog
from rf_exposure.exhibit.document import (
    Banner,
    Block,
    Document,
    Facts,
    Formulas,
    Heading,
    Link,
    Paragraph,
    Photo,
    Section,
    Table,
    Verdicts,
)
from rf_exposure.exhibit.identity import search_words
from rf_exposure.exhibit.templates import Templates
from rf_exposure.model.problems import Problem
from rf_exposure.reading.assets import Asset
from rf_exposure.render.html_cells import Addresses, cell_filter, data_url, row_groups
from rf_exposure.render.mathml import mathml
from rf_exposure.render.svg import svg

STYLE_SHEET = "rf-exposure.css"
SCRIPT = "rf-exposure.js"
# Material's search loses count of nested elements of one name, and nothing here nests a section.
UNSEARCHED = '<section class="rfx" data-search-exclude>'
_DRAFT = (
    '<p class="rfx-draft"><span class="rfx-badge rfx-is-draft">Draft</span> Not released.</p>\n'
)
_EMPTY_FOLD = re.compile(
    r'<details class="rfx rfx-section[^>]*><summary[^>]*>[^<]*</summary>\s*</details>'
)
_HEADING = re.compile(r'<(h[1-6]) id="(?P<id>[^"]*)".*?</\1>')
# Downloads, each with its label, by rule set id; those of the whole device are under "".
Links = dict[str, list[tuple[str, str]]]


class Title(NamedTuple):
    """A heading, which the host makes a real element of its page."""

    depth: int  # 0 for the document's own
    text: str
    key: str
    searched: bool = True


class Passage(NamedTuple):
    """Blocks that stand together, between headings."""

    blocks: list[Block]
    searched: bool


Piece = Title | str | Passage


class Layout(NamedTuple):
    """A document as HTML, but for the passages that need the addresses of their site."""

    parts: list[Piece]
    statements_url: str


def title_html(text: str) -> str:
    """With a brace in a title, attr_list would read attributes and the macros plugin a template."""
    return escape(text).replace("{", "&#123;")


def anchor(key: str) -> str:
    """The id of a heading."""
    return slugify(key.replace("/", "-"), "-", unicode=True) or "device"


class HtmlRenderer:
    def __init__(self, templates: Templates) -> None:
        self._templates = templates
        # A limit's table or a formula is one object for all the devices that show it.
        self._shared: WeakKeyDictionary[Table | Formulas, str] = WeakKeyDictionary()
        self._paragraph = lru_cache(maxsize=512)(partial(self._render, values={"downloads": ()}))
        templates.environment.filters.update(
            cell=cell_filter,
            row_groups=row_groups,
            mathml=lambda math: Markup(mathml(math.notation)),
            svg=lambda drawing: Markup(svg(drawing)),
        )

    def parts(
        self,
        document: Document,
        image_url: Callable[[Asset], str] = data_url,
        page_url: Callable[[str], str | None] = lambda page_id: None,
    ) -> Iterator[Title | str]:
        """Headings, and the HTML between them, of a document without downloads."""
        return self.linked(self.layout(document), {}, image_url, page_url)

    def layout(self, document: Document) -> Layout:
        parts: list[Piece] = [Title(0, document.title, document.key)]
        if document.identity or document.provenance:
            parts.append(self._identity(document))
        for section in document.sections:
            its = self._section(document, section)
            parts += _folded(section.title, its) if section.key in document.folded else its
        if pairs := document.provenance:
            parts.append(_wrapped(self._templates.render("provenance.html", pairs=pairs)))
        has_statements = any(section.key == "statements" for section in document.sections)
        return Layout(parts, f"#{anchor(f'{document.key}-statements')}" * has_statements)

    def linked(
        self,
        layout: Layout,
        links: Links,
        image_url: Callable[[Asset], str],
        page_url: Callable[[str], str | None],
    ) -> Iterator[Title | str]:
        filings = dict(links)
        values: dict[str, object] = {
            "downloads": filings.pop("", []),
            "filings": filings,
            "image_url": image_url,
            "statements_url": layout.statements_url,
            "addresses": Addresses(image_url, page_url),
        }
        for part in layout.parts:
            yield self._passage(part, values) if isinstance(part, Passage) else part

    def catalog(self, catalog: Catalog, page_url: Callable[[str], str | None]) -> str:
        values = {"catalog": catalog, "page_url": page_url, "verdicts": list(Verdict)}
        return _wrapped(self._templates.render("catalog.html", **values))

    def problems(self, problems: Sequence[Problem]) -> str:
        return _wrapped(self._templates.render("problems.html", problems=problems))

    def asset(self, name: str) -> str:
        return self._templates.render(name)

    def inline_assets(self) -> str:
        """The style sheet and script, for a page that has no site to bring them."""
        return f"<style>{self.asset(STYLE_SHEET)}</style>\n<script>{self.asset(SCRIPT)}</script>"

    def standalone(self, document: Document) -> str:
        content = "\n".join(
            part if isinstance(part, str) else _heading(part) for part in self.parts(document)
        )
        return self._templates.render(
            "standalone.html",
            title=document.title,
            assets=Markup(self.inline_assets()),
            content=Markup(content),
        )

    def _identity(self, document: Document) -> str:
        version = dict(document.provenance).get("Version", "")
        html = self._templates.render(
            "identity.html",
            pairs=document.identity,
            version=version,
            is_device=bool(document.provenance),
        )
        if words := search_words(document.identity):
            html += f"\n<p hidden>{words}</p>"
        return _wrapped(_DRAFT * document.draft + html, searched=True)

    def _section(self, document: Document, section: Section) -> Iterator[Piece]:
        key, depth = f"{document.key}-{section.key}", 2 if section.title else 1
        # Only what is a device's own is worth finding: the rest is on every device's page.
        has_own_text = section.key == "device" or not document.provenance
        if section.title:
            yield Title(1, section.title, key, has_own_text)
        for heading, blocks in _under_headings(section.blocks):
            parts: list[Piece] = []
            if heading:
                parts.append(Title(depth, heading.text, f"{key}-{heading.key}", has_own_text))
            for searched, together in groupby(
                blocks, lambda b: has_own_text and isinstance(b, Paragraph)
            ):
                passage = Passage(list(together), searched)
                waits = any(map(self._may_link, passage.blocks))
                parts.append(passage if waits else self._passage(passage, {}))
            yield from (
                _folded(heading.text, parts, minor=True) if heading and heading.folded else parts
            )

    def _may_link(self, block: Block) -> bool:
        """A team's own template may use any address."""
        if self._is_overridden(block) or isinstance(block, Banner | Verdicts | Photo):
            return True
        if isinstance(block, Facts):
            return any(isinstance(value, Link) for _, value in block.pairs)
        return isinstance(block, Table) and block.has_links

    def _is_overridden(self, block: Block) -> bool:
        return self._templates.file_of(_template(block)) is not None

    def _passage(self, passage: Passage, values: dict[str, object]) -> str:
        html = "\n".join(self._block(block, values) for block in passage.blocks)
        return _wrapped(html, passage.searched)

    def _block(self, block: Block, values: dict[str, object]) -> str:
        if isinstance(block, Paragraph):
            return self._paragraph(block)
        if isinstance(block, Table | Formulas) and not self._is_overridden(block):
            if (html := self._shared.get(block)) is None:
                html = self._shared[block] = self._render(block, values)
            return html
        if isinstance(block, Facts):  # so that a team's template needs no filter for a link
            addresses = cast(Addresses, values.get("addresses", Addresses()))
            block = Facts([(label, addresses.html(value)) for label, value in block.pairs])
        return self._render(block, values)

    def _render(self, block: Block, values: dict[str, object]) -> str:
        return self._templates.render(_template(block), block=block, **values)


def searched_part(html: str, common_headings: Collection[str]) -> str:
    """A page's content as a search index should see it, without the headings of these ids."""
    first, *rest = html.split(UNSEARCHED)
    text = first + "".join(part.partition("</section>")[2] for part in rest)
    text = _HEADING.sub(lambda h: "" if h["id"] in common_headings else h[0], text)
    return _EMPTY_FOLD.sub("", text)


def _template(block: Block) -> str:
    return f"{type(block).__name__.lower()}.html"


def _under_headings(blocks: list[Block]) -> list[tuple[Heading | None, list[Block]]]:
    runs: list[tuple[Heading | None, list[Block]]] = [(None, [])]
    for block in blocks:
        if isinstance(block, Heading):
            runs.append((block, []))
        else:
            runs[-1][1].append(block)
    return runs


def _folded(title: str, parts: Iterable[Piece], minor: bool = False) -> Iterator[Piece]:
    """The heading stays inside, out of sight: a browser opens a fold when a link leads into it."""
    kind = "rfx rfx-section rfx-minor" if minor else "rfx rfx-section"
    yield f'<details class="{kind}"><summary data-search-exclude>{escape(title)}</summary>'
    yield from parts
    yield "</details>"


def _wrapped(html: str, searched: bool = False) -> str:
    opening = '<section class="rfx">' if searched else UNSEARCHED
    return f"{opening}\n{html}\n</section>"


def _heading(title: Title) -> str:
    tag = f"h{title.depth + 1}"
    return f'<{tag} id="{anchor(title.key)}">{escape(title.text)}</{tag}>'
