"""`--dirty`: what must be made again or deleted, and what `serve` can keep."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path

from mkdocs.structure.files import File, InclusionLevel

from rf_exposure.model import input_limits
from rf_exposure.reading.files import DiskFiles, UnreadableError
from rf_exposure.site import writing
from rf_exposure.site.outputs import Outputs
from rf_exposure.site.plugin.site_files import SiteFiles

Fingerprints = dict[str, object]  # by path in the site


class NotingFiles(DiskFiles):
    """Notes each file as it is read, since it may have changed again by the end of the build."""

    def __init__(self, root: Path) -> None:
        super().__init__(root)
        self.digests: dict[str, set[bytes]] = {}

    def read(self, path: str, most_bytes: int) -> bytes:
        content = super().read(path, most_bytes)
        self.digests.setdefault(path, set()).add(hashlib.sha256(content).digest())
        return content

    def digests_of(self, path: str) -> set[bytes]:
        """Of each content that the file had in this build; none if it cannot be read."""
        if path not in self.digests:
            with suppress(UnreadableError):
                self.read(path, max(input_limits.IMAGE_BYTES, input_limits.DOCUMENT_BYTES))
        return self.digests.get(path, set())


class Rebuild:
    def __init__(self, site: SiteFiles, folder: Path, dirty: bool) -> None:
        self._site = site
        self._folder = folder
        self._dirty = dirty
        self._earlier = writing.read_manifest(folder)
        self._with_figures: list[File] = []

    def start(self) -> None:
        """Before the pages are read."""
        site = self._site
        own_pages = set(site.pages.values())
        pages = site.files.documentation_pages(inclusion=InclusionLevel.is_in_serve)
        self._with_figures = [f for f in pages if f in own_pages or self._holds_figures(f)]
        # Every page has the navigation, and so may name a device that is no longer public.
        for file in self._with_figures if site.publicity.preview else pages:
            _set_modified(file, True)

    def finish(self) -> None:
        """Before anything is written."""
        site = self._site
        ours = {self._address(f) for f in (*self._with_figures, *site.made) if site.is_built(f)}
        pages = {self._address(file) for file in site.files.documentation_pages()}
        withheld = map(self._address, site.withheld.values())
        writing.delete(self._folder, {*self._earlier, *withheld} - ours - pages)
        writing.write_manifest(self._folder, ours)

    def keep_unchanged(self, written: Fingerprints, now: Fingerprints) -> None:
        """Only under `serve`, whose folder nothing else writes to."""
        for file in (*self._site.generated.values(), *self._site.made):
            # The navigation takes its titles from the pages that are read.
            gives_title = (
                file.is_documentation_page() and file.inclusion is not InclusionLevel.NOT_IN_NAV
            )
            same = file.src_uri in now and written.get(file.src_uri) == now[file.src_uri]
            if same and not gives_title and Path(file.abs_dest_path).exists():
                _set_modified(file, False)

    def _holds_figures(self, file: File) -> bool:
        """A directive from a snippet or a macro shows only in the last output, however minified."""
        output = Path(file.abs_dest_path)
        in_output = self._dirty and output.is_file() and b"rfx" in output.read_bytes()
        was_ours = self._dirty and self._address(file) in self._earlier  # and may be encrypted
        return in_output or was_ours or b"::: rf-exposure" in file.content_bytes

    def note_figures(self, file: File) -> None:
        self._with_figures.append(file)

    def _address(self, file: File) -> str:
        """A plugin may have moved the file without telling its `dest_uri`."""
        path, folder = os.path.normpath(file.abs_dest_path), f"{self._folder}{os.sep}"
        inside = path.startswith(folder)
        return path.removeprefix(folder).replace(os.sep, "/") if inside else file.dest_uri


def fingerprints(site: SiteFiles, outputs: Outputs, files: NotingFiles) -> Fingerprints:
    """For each device's page and downloads, everything that shapes them.

    What has none is always made again: the catalog, a part's page, a file that cannot be read.
    """
    library, pdf = outputs.library, outputs.downloads.pdf
    templates, hidden = library.templates, site.publicity.why_hidden
    fonts = pdf and pdf.setup_digest
    shared = (library.project.settings, templates.sources, templates.other_files, fonts)
    found: Fingerprints = {}
    twins = {entry.id for entry, result, _ in library.all_attempts() if result is None}
    for entry, result, _ in library.all_attempts():
        if result and entry.id not in twins and entry.id in site.generated:
            device = result.device
            inputs = {path: frozenset(files.digests.get(path, ())) for path in device.paths}
            own = [site.generated[entry.id], *(f for _, f in site.downloads.get(entry.id, ()))]
            parts = (site.pages.get(each.part.id) for each in device.contained)
            links = [file.url for file in (*own, *parts) if file and site.is_built(file)]
            whole = (
                shared,
                inputs,
                links,
                hidden(entry.id),
                library.context(entry.id, library.project.settings.sections),
            )
            found |= {file.src_uri: whole for file in own}
    return found


def _set_modified(file: File, modified: bool) -> None:
    """Tell `--dirty`, which otherwise goes by the time of the page's own file."""
    file.is_modified = lambda: modified  # type: ignore[method-assign]
