"""One build of a site, step by step."""

from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import get_plugin_logger
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page

from rf_exposure.model.problems import InputError, Problem, counted
from rf_exposure.progress import Bar
from rf_exposure.project.project import Project
from rf_exposure.reading.files import DiskFiles
from rf_exposure.site.ahead import Ahead
from rf_exposure.site.downloads import Downloads
from rf_exposure.site.library import Library
from rf_exposure.site.outputs import CATALOG, Outputs
from rf_exposure.site.plugin import navigation, neighbours
from rf_exposure.site.plugin.kept import Kept
from rf_exposure.site.plugin.rebuilding import Rebuild
from rf_exposure.site.plugin.site_files import SiteFiles
from rf_exposure.site.plugin.site_host import SiteHost
from rf_exposure.site.plugin.spooled_page import spool_content
from rf_exposure.site.spool import Spool
from rf_exposure.site.writing import Content, Writer

log = get_plugin_logger("rf-exposure")


class Build:
    def __init__(
        self,
        project: Project,
        config: MkDocsConfig,
        docs_dir: Path,
        serving: bool,
        dirty: bool,
        kept: Kept,
    ) -> None:
        """Reads every device. Raises InputError for what is wrong with the site as a whole."""
        assert isinstance(project.files, DiskFiles)
        self._config = config
        self._serving = serving
        self._problems: dict[tuple[str, int], list[Problem]] = {}  # by file and line
        self.library = library = Library(project, warn=self._warn, unchanged=kept.results)
        self.outputs = Outputs(library, Downloads(library, project.files, kept.spool))
        self._ahead = Ahead(library, kept.spool)
        self.site = SiteFiles(self.outputs, config, project.files.root, docs_dir, serving)
        self.host = SiteHost(
            self.site.publicity, self.site, self._ahead, lambda error: self._report(error.problems)
        )
        results = [result for _, result, _ in library.all_attempts() if result]
        self._report([*library.problems(), *self.outputs.problems()])
        self._report(problem for result in results for problem in library.stopping(result))
        self._scratch = None
        if self._must_stop:
            self._ahead.close()
            # It goes on only to find the faults of the directives too, so the old site can stay.
            self._scratch = TemporaryDirectory()
            config.site_dir = self._scratch.name
        self.rebuild = Rebuild(self.site, Path(config.site_dir), dirty)
        self._writer = Writer()
        self._bar = Bar("", 0)
        self._nav = Navigation([], [])
        self._unlisted: set[File] = set()
        self._contents: Spool[str] = Spool()  # of pages, by path
        self._last_page: Page | None = None

    def offer(self, files: Files) -> None:
        self.site.offer(files, self._write)

    def arrange(self, nav: Navigation, files: Files) -> None:
        site, self._nav = self.site, nav
        site.decide(files)
        navigation.prune(nav, site.withheld.values())
        neighbours.spare_git_authors(self._config, [f.src_uri for f in site.generated.values()])
        self._unlisted = set(site.generated.values()) - {page.file for page in nav.pages}
        self.rebuild.start()
        ours = sum(map(site.is_built, (*site.generated.values(), *site.made))) - len(site.assets)
        self._bar = Bar("Writing exhibits", ours)

    def start_page(self, page: Page) -> None:
        self.host.start(page)
        if page.file.generated_by:
            self._bar.advance()
        # Not one in the navigation, where themes and plugins can go by the name of its class.
        if self._last_page and self._last_page.file in self._unlisted:
            spool_content(self._last_page, self._contents)
        self._last_page = page

    def skips(self, page: Page) -> bool:
        """A generated page has no fault of its own to add to those that stop the build."""
        return self._must_stop and page.file in self.site.generated.values()

    def settle(self, files: Files) -> None:
        """Once all pages are read, render again those that were told what no longer holds."""
        self._ahead.close()
        site = self.site
        site.decide(files)
        relocked = set(site.decide_locks())
        navigation.prune(self._nav, site.withheld.values())
        for rendering in list(self.host.renderings.values()):
            file = rendering.page.file
            if site.is_built(file) and (file in relocked or rendering.is_outdated):
                self._render_again(rendering.page)
        self._stop_at_problems()
        self.host.retitle_encrypted_pages()
        if not self._serving:
            built = (r for r in self.host.renderings.values() if site.is_built(r.page.file))
            linked = {path for rendering in built for path in rendering.linked}
            for file in site.assets:
                if file.src_uri not in linked:
                    site.withhold(file)

    def prepare_writing(self) -> None:
        log.debug(f"Other cores made {counted(self._ahead.exhibits_taken, 'exhibit')}.")
        for rendering in self.host.renderings.values():
            if rendering.answers:
                self.rebuild.note_figures(rendering.page.file)
        self.rebuild.finish()
        headings = {path: each.common_headings for path, each in self.host.renderings.items()}
        neighbours.keep_figures_out_of_search(self._config, headings)
        self._mention_unlinked_pages()

    def finish(self) -> None:
        while self._writer.is_busy:
            try:
                self._writer.wait_for_one()
            except InputError as error:
                self._report(error.problems)
        self._stop_at_problems()
        self.close()

    def close(self) -> None:
        self._ahead.close()
        self._writer.close()
        self._bar.close()
        if self._scratch:
            self._scratch.cleanup()

    @property
    def _must_stop(self) -> bool:
        return bool(self._problems) and not self._serving

    def _render_again(self, page: Page) -> None:
        """From its Markdown as the other plugins left it, and through their hands again."""
        config, files = self._config, self.site.files
        self.host.start(page)
        config._current_page = page
        page.render(config, files)
        html = page.content or ""
        page.content = config.plugins.on_page_content(html, page=page, config=config, files=files)
        config._current_page = None

    def _write(self, path: Path, content: Content) -> None:
        try:
            self._writer.write(path, content)
        except InputError as error:
            self._report(error.problems)
        self._stop_at_problems()
        self._bar.advance()

    def _mention_unlinked_pages(self) -> None:
        site, renderings = self.site, self.host.renderings
        catalog = site.pages.get(CATALOG)
        if catalog is None or self._config.nav is None:
            return
        listed = {page.file for page in self._nav.pages}
        ours = set(site.generated.values())
        for file in site.files.documentation_pages():
            if file.page and (file in listed or file not in ours):
                rendering = renderings.get(file.src_uri)
                has_link = f'href="{catalog.url_relative_to(file)}"' in (file.page.content or "")
                if has_link or (rendering and rendering.has_catalog):
                    return
        unlinked = [
            own
            for entry in self.library.entries
            if (own := site.pages.get(entry.id)) and site.is_built(own) and own not in listed
        ]
        if unlinked and catalog not in listed:
            log.info(
                f"The navigation leads to neither the catalog nor "
                f"{counted(len(unlinked), 'device page')}, such as '{unlinked[0].src_uri}'. "
                f"Unless your pages link to them, they are linked from nowhere. "
                f"Add '{catalog.src_uri}' to 'nav'."
            )

    def _report(self, problems: Iterable[Problem]) -> None:
        """A build collects them, and stops. `serve` goes on, and the pages say what is wrong."""
        for problem in problems:
            said = self._problems.setdefault((problem.file, problem.line), [])
            # A part's problem comes first with the devices that use it, then from each of them.
            if not any(str(earlier).startswith(str(problem)) for earlier in said):
                said.append(problem)
                if self._serving:
                    self._warn(str(problem))

    def _warn(self, message: str) -> None:
        # Under `strict`, a warning would stop the server.
        (log.info if self._serving and self._config.strict else log.warning)(message)

    def _stop_at_problems(self) -> None:
        if self._must_stop:
            raise stop(InputError(chain.from_iterable(self._problems.values())))


def stop(error: InputError) -> PluginError:
    return PluginError(f"rf-exposure stopped the build:\n{error}")
