"""The results that one build of `serve --dirty` hands to the next."""

from collections import Counter
from dataclasses import dataclass, field

from rf_exposure.assessment.result import DeviceResult
from rf_exposure.model.problems import InputError
from rf_exposure.project.project import Entry, Project
from rf_exposure.project.settings import Settings
from rf_exposure.site.downloads import Download
from rf_exposure.site.library import Library
from rf_exposure.site.plugin.rebuilding import NotingFiles
from rf_exposure.site.spool import Spool


@dataclass
class Kept:
    """A result holds while the settings, and every byte that it was read from, are the same."""

    results: dict[Entry, DeviceResult] = field(default_factory=dict)
    spool: Spool[Download] = field(default_factory=Spool)
    settings: Settings | None = None
    digests: dict[str, set[bytes]] = field(default_factory=dict)  # by path

    def with_results_of(self, library: Library) -> "Kept":
        files = library.project.files
        if not isinstance(files, NotingFiles):
            return Kept()
        results = {entry: result for entry, result, _ in library.all_attempts() if result}
        return Kept(results, self.spool, library.project.settings, files.digests)

    def still_holding(self, project: Project) -> "Kept":
        """Raises InputError if the devices cannot be listed."""
        files = project.files
        if project.settings != self.settings or not isinstance(files, NotingFiles):
            return Kept()
        entries = project.entries()
        ids = Counter(entry.id for entry in entries)
        results = {
            entry: result
            for entry in entries
            if (result := self.results.get(entry))
            and ids[entry.id] == 1
            and all(self._is_same(path, files) for path in result.device.paths)
            and _has_its_parts(result, project)
        }
        held = {entry.id for entry in results}
        return Kept(results, self.spool.with_only(lambda download: download.device_id in held))

    def _is_same(self, path: str, files: NotingFiles) -> bool:
        """Not if it changed while a build ran, as it is then unknown which content was used."""
        now = files.digests_of(path)
        return len(now) == 1 and now == self.digests.get(path)


def _has_its_parts(result: DeviceResult, project: Project) -> bool:
    """Reading them is also how the project learns of those outside the devices' folder."""
    try:
        for each in result.device.contained:
            project.read_part(Entry(each.part.id, each.part.path))
    except InputError:
        return False
    return True
