"""`rf-exposure export`."""

import sys
from collections.abc import Iterable
from pathlib import Path

import click

from rf_exposure.assessment.result import DeviceResult
from rf_exposure.cli.options import config_file_option
from rf_exposure.exhibit.filing import CHARTS, filings
from rf_exposure.model.fields import YAML_ENDINGS, chosen
from rf_exposure.model.problems import file_error, listed, printable, quoted
from rf_exposure.project.opening import open_device
from rf_exposure.project.project import Entry
from rf_exposure.project.settings import SECTIONS
from rf_exposure.render.csv import csv_text
from rf_exposure.render.docx import DocxRenderer
from rf_exposure.render.markdown import markdown
from rf_exposure.render.pdf import PdfRenderer
from rf_exposure.rules import rule_set_ids
from rf_exposure.site.library import Library

FILING_FORMATS = ("pdf", "docx")
FORMATS = (*FILING_FORMATS, "html", "md", "csv")


@click.command()
@click.argument("path", type=click.Path(path_type=Path))
@click.option(
    "--to",
    "output_format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="Default: the ending of OUT.",
)
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    required=True,
    type=click.Path(path_type=Path, dir_okay=False, allow_dash=True),
    help="The file to write, or - for standard output.",
)
@click.option(
    "--rules", metavar="RULE_SETS", help="Such as fcc, or fcc,ised. Default: the device's."
)
@click.option(
    "--sections",
    metavar="LIST",
    help="What to add to a PDF or Word file: headroom, charts, statements or history. "
    "For HTML and Markdown, the sections to show. Default there: the site's.",
)
@config_file_option
def export(
    path: Path,
    output_format: str | None,
    output: Path,
    rules: str | None,
    sections: str | None,
    config_file: Path | None,
) -> None:
    """Write one device's filings or page, without a site, whatever its verdict."""
    output_format = output_format or output.suffix.lower().removeprefix(".")
    if output_format not in FORMATS:
        raise click.UsageError(f"Only {listed(FORMATS)} can be written. Choose one with --to.")
    try:
        rule_sets = () if rules is None else rule_set_ids(rules)
        names = () if sections is None else _section_names(sections, output_format)
    except ValueError as error:
        raise click.UsageError(str(error)) from None
    project, device = open_device(path, config_file)
    is_input = output.exists() and any(map(output.samefile, map(project.files.shown, device.paths)))
    if is_input or output.suffix.lower() in (*YAML_ENDINGS, ".xlsx", ".tsv"):
        raise file_error(
            output, f"{quoted(output)} is, or looks like, an input. Name another file."
        )
    library = Library(project, [Entry(device.id, device.path)])
    content = _content(library, project.assess(device, rule_sets), output_format, names)
    if str(output) == "-":
        sys.stdout.buffer.write(content)
        return
    try:
        output.parent.mkdir(parents=True, exist_ok=True)
        output.write_bytes(content)
    except OSError as error:
        raise file_error(
            output, f"This cannot be written: {error.strerror}. Name another."
        ) from None


def _section_names(typed: str, output_format: str) -> tuple[str, ...]:
    if output_format == "csv":
        raise ValueError("A CSV file has no sections. Leave out --sections.")
    known = (*SECTIONS, CHARTS) if output_format in FILING_FORMATS else SECTIONS
    return tuple(dict.fromkeys(chosen(name, known, "section") for name in typed.split(",")))


def _content(
    library: Library, result: DeviceResult, output_format: str, sections: tuple[str, ...]
) -> bytes:
    if output_format == "csv":
        return csv_text(result).encode()
    if output_format not in FILING_FORMATS:
        page = library.exhibit(result, sections or library.project.settings.sections)
        return (library.html.standalone if output_format == "html" else markdown)(page).encode()
    context = library.context(result.device.id, sections)
    documents = filings(result, context, library.templates, extras=sections)
    if any(each.draft for each in documents):
        why = listed(_unsettled(result))
        click.echo(printable(f"Marked as a draft, not for filing: {why}."), err=True)
    if output_format == "docx":
        return DocxRenderer().docx(documents, result.device)
    return PdfRenderer(library.project, library.templates).pdf(documents, result.device)


def _unsettled(result: DeviceResult) -> Iterable[str]:
    found = ["the device is a draft"] * result.device.spec.draft
    for advised in result.advised:
        assessment = advised.assessment
        found += [f"it does not pass {assessment.rule_set.id}"] * (not assessment.passes)
        found += (f"{each.key} is open" for each in advised.cautions if not each.accepted)
    return dict.fromkeys(found)
