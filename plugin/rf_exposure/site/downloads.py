"""The files that a device's page offers, and the results of all devices together."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from rf_exposure.assessment.json_form import ascii_json, device_json, report_parts
from rf_exposure.assessment.result import DeviceResult
from rf_exposure.exhibit.filing import filings
from rf_exposure.project.settings import Settings
from rf_exposure.reading.files import DiskFiles
from rf_exposure.render.csv import csv_text
from rf_exposure.render.docx import DocxRenderer
from rf_exposure.render.pdf import PdfRenderer
from rf_exposure.render.pdf_cache import PdfCache
from rf_exposure.site.library import Library
from rf_exposure.site.publicity import Publicity
from rf_exposure.site.spool import Spool
from rf_exposure.site.writing import Chunks

_HEADROOM_KEYS = ("headroom", "max_gain_dbi")


class Download(NamedTuple):
    device_id: str
    ending: str
    rule_set_id: str = ""  # of one market's filing

    @property
    def name(self) -> str:
        """In the folder of pages."""
        market = f"/{self.rule_set_id}" if self.rule_set_id else ""
        return f"{self.device_id}{market}.{self.ending}"


class Downloads:
    def __init__(self, library: Library, files: DiskFiles, spool: Spool[Download]) -> None:
        """Raises InputError if a setting asks for what is not installed.

        `spool` gets the CSV and JSON that wait, and may bring those of unchanged devices.
        """
        self._library = library
        self._settings = settings = library.project.settings
        self.pdf = self._docx = None
        if settings.pdf:
            self.pdf = PdfRenderer(library.project, library.templates, PdfCache(files))
        if settings.docx:
            self._docx = DocxRenderer()
        self._spool = spool

    def of(self, result: DeviceResult) -> Iterator[Download]:
        settings, device_id = self._settings, result.device.id
        endings = ["pdf"] * settings.pdf + ["docx"] * settings.docx
        for ending in endings + ["csv", "json"] * settings.data:
            yield Download(device_id, ending)
        for rule_set_id in result.rule_set_ids if len(result.rule_set_ids) > 1 else ():
            for ending in endings:
                yield Download(device_id, ending, rule_set_id)

    def content(self, download: Download) -> Chunks:
        """A PDF is composed here, and typeset by whichever thread takes the chunks."""
        library = self._library
        result = library.result(download.device_id)
        if download.ending == "csv":
            return [self._spool[download] if download in self._spool else csv_text(result)]
        if download.ending == "json":
            return report_parts([self._json(result)])
        context = library.context(download.device_id)
        documents = filings(result, context, library.templates, download.rule_set_id)
        if download.ending == "docx":
            assert self._docx is not None
            return [self._docx.docx(documents, result.device)]
        assert self.pdf is not None
        return map(self.pdf.pdf, [documents], [result.device])

    def all_results(self, publicity: Publicity) -> Chunks:
        attempts = [a for a in self._library.all_attempts() if publicity.shows(a.entry.id)]
        texts = (self._json(result) for _, result, _ in attempts if result)
        problems = dict.fromkeys(problem for each in attempts for problem in each.problems)
        return report_parts(texts, problems)

    def _json(self, result: DeviceResult) -> bytes:
        """It goes into two files, so it is kept between them."""
        download = Download(result.device.id, "json")
        if download in self._spool:
            return self._spool[download]
        self._spool.put(download, data := _published_json(result, self._settings))
        return data


def data_of(result: DeviceResult, settings: Settings) -> dict[Download, bytes]:
    """A device's CSV and JSON, as `Downloads` would make them."""
    if not settings.data:
        return {}
    return {
        Download(result.device.id, "csv"): csv_text(result).encode(),
        Download(result.device.id, "json"): _published_json(result, settings),
    }


def _published_json(result: DeviceResult, settings: Settings) -> bytes:
    found = device_json(result)
    if "headroom" not in settings.sections:
        found["assessments"] = _without_headroom(found["assessments"])
    return ascii_json(found)


def _without_headroom(value: Any) -> Any:
    if isinstance(value, dict):
        return {k: _without_headroom(v) for k, v in value.items() if k not in _HEADROOM_KEYS}
    return list(map(_without_headroom, value)) if isinstance(value, list) else value
