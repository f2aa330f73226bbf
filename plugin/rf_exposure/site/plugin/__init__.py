"""The MkDocs plugin `rf-exposure`. Only this folder imports MkDocs."""

import math
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import Files, set_exclusions
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page

from rf_exposure import collector
from rf_exposure.model.problems import InputError
from rf_exposure.project.config_file import CONFIG_NAMES, settings_in, settings_of
from rf_exposure.project.config_reading import load_config
from rf_exposure.project.project import Project
from rf_exposure.project.settings import Settings
from rf_exposure.reading.files import DiskFiles
from rf_exposure.site import outputs
from rf_exposure.site.extension import RfExposureExtension
from rf_exposure.site.plugin.build import Build, stop
from rf_exposure.site.plugin.kept import Kept
from rf_exposure.site.plugin.neighbours import encrypts_pages
from rf_exposure.site.plugin.rebuilding import Fingerprints, NotingFiles, fingerprints

if TYPE_CHECKING:  # only `serve` needs it
    from mkdocs.livereload import LiveReloadServer

FIRST, LAST = event_priority(math.inf), event_priority(-math.inf)
MIKES_COPY = "mike-mkdocs"  # starts the name of the config file that mike builds from


class RfExposurePlugin(BasePlugin):  # type: ignore[type-arg,no-untyped-call]
    def __init__(self) -> None:
        # Having on_startup, one instance lives through all the rebuilds of `serve`.
        self._serving = self._dirty = False
        self._server: LiveReloadServer | None = None
        self._watched: set[Path] = set()
        self._build: Build
        self._kept = Kept()
        self._written: Fingerprints = {}  # of the last build that finished
        self._writing: Fingerprints = {}

    def load_config(self, options: dict[str, Any], config_file_path: str | None = None) -> Any:
        """The settings are checked in on_config, in the same way as the command checks them."""
        self.config = options
        return [], []

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._serving, self._dirty = command == "serve", dirty
        collector.skip_last_collection()

    @event_priority(100)  # before monorepo puts a copy in the place of the docs
    def on_config(self, config: MkDocsConfig) -> None:
        """mike runs this twice, so it reads no device and adds nothing twice."""
        self._docs_dir = Path(config.docs_dir).resolve()
        file = Path(config.config_file_path or "mkdocs.yml").absolute()
        self._disk = (NotingFiles if self._serving and self._dirty else DiskFiles)(file.parent)
        try:
            of_extension = config.mdx_configs.get("rf_exposure")
            settings = settings_in(self._disk, file.name, self.config, of_extension)
        except InputError as error:
            raise stop(error) from None
        self._project = Project(self._disk, settings, _own_name(self._disk, file.name, settings))
        extension = RfExposureExtension()
        extension.host_for = lambda md: self._build.host
        extensions: list[Any] = config.markdown_extensions
        extensions[:] = [
            *(e for e in extensions if e != "rf_exposure" and not isinstance(e, type(extension))),
            extension,
        ]
        if outputs.STYLE_SHEET_PATH not in config.extra_css:
            # First, so that the team's own style sheets win.
            config.extra_css.insert(0, outputs.STYLE_SHEET_PATH)
            config.extra_javascript.append(outputs.SCRIPT_PATH)

    def on_pre_build(self, config: MkDocsConfig) -> None:
        earlier, self._kept = self._kept, Kept()
        collector.relax()
        try:
            # Under `serve`, that would spare the garbage of every earlier build too.
            with nullcontext() if self._serving else collector.sparing():
                kept = earlier.still_holding(self._project)
                self._build = Build(
                    self._project, config, self._docs_dir, self._serving, self._dirty, kept
                )
        except InputError as error:
            raise stop(error) from None
        self._kept = kept.with_results_of(self._build.library)
        self._watch_inputs()

    def on_serve(self, server: "LiveReloadServer", /, **_: Any) -> None:
        self._server = server
        self._watch_inputs()

    @FIRST
    def _offer_files(self, files: Files, /, **_: Any) -> None:
        self._build.offer(files)

    @LAST
    def _withhold_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        set_exclusions(files, config)
        self._build.site.decide(files)

    on_files = CombinedEvent(_offer_files, _withhold_files)

    @LAST
    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        build = self._build
        build.arrange(nav, files)
        written, self._written = self._written, {}  # a build that stops may have written anything
        # Whether a page is encrypted shows only when it is read.
        if isinstance(self._disk, NotingFiles) and not encrypts_pages(config):
            self._writing = fingerprints(build.site, build.outputs, self._disk)
            build.rebuild.keep_unchanged(written, self._writing)

    def on_pre_page(self, page: Page, /, **_: Any) -> None:
        self._build.start_page(page)

    def on_page_markdown(self, markdown: str, /, *, page: Page, **_: Any) -> str:
        return "" if self._build.skips(page) else markdown

    @FIRST
    def _settle(self, env: Any, /, *, files: Files, **_: Any) -> None:
        self._build.settle(files)

    @LAST
    def _prepare_writing(self, env: Any, /, *, files: Files, **_: Any) -> None:
        self._build.settle(files)
        self._build.prepare_writing()

    on_env = CombinedEvent(_settle, _prepare_writing)

    @FIRST
    def on_post_build(self, **_: Any) -> None:
        collector.restore()
        self._build.finish()
        self._written, self._writing = self._writing, {}

    def on_build_error(self, **_: Any) -> None:
        self.on_shutdown()

    def on_shutdown(self) -> None:
        """Also after Ctrl-C, which is no build error."""
        collector.restore()
        if hasattr(self, "_build"):
            self._build.close()

    def _watch_inputs(self) -> None:
        """Also after each rebuild, since a device can come to name a table somewhere new."""
        if self._server is None:
            return
        library, root = self._build.library, self._disk.root
        named = (root / path for path in library.input_paths())
        broken = (Path(problem.file) for problem in library.problems())
        for real in (path.resolve() for path in (*named, *broken)):
            is_new = not any(real.is_relative_to(watched) for watched in self._watched)
            if is_new and real.is_relative_to(root) and real.exists():
                self._watched.add(real)
                self._server.watch(str(real))


def _own_name(files: DiskFiles, name: str, settings: Settings) -> str:
    """The name that the config file has in past releases."""
    if not name.startswith(MIKES_COPY):
        return name
    beside = sorted(path.name for path in files.root.glob("*.y*ml"))
    for other in (n for n in (*CONFIG_NAMES, *beside) if not n.startswith(MIKES_COPY)):
        with suppress(InputError):
            if settings_of(load_config(files, other)) == settings:
                return other
    return name
