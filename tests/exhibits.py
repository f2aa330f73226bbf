"""A device's exhibit, without a site."""

import io

import pypdf

from rf_exposure.exhibit.filing import filings
from rf_exposure.project.opening import open_device
from rf_exposure.project.project import Entry
from rf_exposure.render.markdown import markdown
from rf_exposure.render.pdf import PdfRenderer
from rf_exposure.site.library import Library
from tests.support import write


def assessed(path):
    """The library and the result of a device file."""
    project, device = open_device(path)
    return Library(project, [Entry(device.id, device.path)]), project.assess(device)


def assessed_in(folder, content, files=None):
    return assessed(write(folder, {"devices/d.yml": content, **(files or {})}) / "devices/d.yml")


def as_markdown(library, result, *sections):
    return markdown(library.exhibit(result, sections))


def filed(library, result, **choices):
    return filings(result, library.context(result.device.id), library.templates, **choices)


def filed_text(library, result, **choices):
    """The words of the filings, without waiting for a PDF."""
    return "".join(map(markdown, filed(library, result, **choices)))


def as_pdf(library, result, cache=None, **choices):
    renderer = PdfRenderer(library.project, library.templates, cache)
    return renderer.pdf(filed(library, result, **choices), result.device)


def pages_of(pdf):
    return [" ".join(p.extract_text().split()) for p in pypdf.PdfReader(io.BytesIO(pdf)).pages]
