"""What must be known of particular plugins, to work beside them."""

import copy
import glob
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from rf_exposure.render.html import UNSEARCHED, searched_part


def encrypts_pages(config: MkDocsConfig) -> bool:
    return any(_named(config, "encryptcontent"))


def lock_of(page: Page | None) -> str:
    """Names the key that encryptcontent has chosen for a page. Empty for a page in clear."""
    encryption = getattr(page, "encryptcontent", None)
    return "" if encryption is None else str(encryption.get("id") or id(page))


def lock_like(page: Page, locked: Page) -> None:
    """Have encryptcontent encrypt a page with the key of another, from when it is next rendered."""
    vars(page)["encryptcontent"] = dict(vars(locked)["encryptcontent"])


def spare_git_authors(config: MkDocsConfig, generated_pages: Iterable[str]) -> None:
    """It would warn that a generated page is not committed."""
    for plugin in _named(config, "git-authors"):
        plugin.config.exclude = [*plugin.config.exclude, *map(glob.escape, generated_pages)]


def keep_figures_out_of_search(config: MkDocsConfig, headings: Mapping[str, set[str]]) -> None:
    """A search plugin is given a short copy of each page, as Material's reads all of it twice.

    `headings` has, by a page's path, the ids of those to leave out too.
    """

    def index_text(index: Callable[..., Any], context: Any, *, page: Page, **more: Any) -> Any:
        if UNSEARCHED in (content := page.content or ""):
            page = copy.copy(page)
            page.content = searched_part(content, headings.get(page.file.src_uri, ()))
        return index(context, page=page, **more)

    events = config.plugins.events["page_context"]
    for place, event in enumerate(events):
        if hasattr(getattr(event, "__self__", None), "search_index"):
            events[place] = partial(index_text, event)


def _named(config: MkDocsConfig, name: str) -> Iterator[Any]:
    """A second instance of a plugin is called `name #2`."""
    return (plugin for key, plugin in config.plugins.items() if key.partition(" #")[0] == name)
