"""`rf-exposure check`."""

import sys
from collections.abc import Iterator
from pathlib import Path

import click

from rf_exposure import digits
from rf_exposure.assessment.caution import Caution
from rf_exposure.assessment.explanation import bound, reasons
from rf_exposure.assessment.json_form import device_text, report_parts
from rf_exposure.assessment.result import AdvisedAssessment, DeviceResult
from rf_exposure.assessment.verdict import Verdict
from rf_exposure.cli.check_run import Run
from rf_exposure.cli.main import BAD_INPUT
from rf_exposure.cli.options import config_file_option
from rf_exposure.model.problems import printable, shortened
from rf_exposure.project.settings import FailOn
from rf_exposure.render.annotations import annotation, problem_annotation

COLOURS = {Verdict.PASS: "green", Verdict.NEEDS_TEST: "yellow", Verdict.FAIL: "red"}
MOST_REASONS = 10


@click.command()
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "json", "github"], case_sensitive=False),
    default="text",
    show_default=True,
)
@click.option(
    "--fail-on",
    type=click.Choice([str(choice) for choice in FailOn], case_sensitive=False),
    help="The mildest finding that exits 1. Default: the site's fail_on, else needs-test.",
)
@config_file_option
def check(
    paths: tuple[Path, ...], output_format: str, fail_on: str | None, config_file: Path | None
) -> None:
    """Assess device files or folders; by default the site's devices.

    Exits 0 if every device passes, 1 if one does not, and 2 on bad input. A draft's verdict stops
    nothing.
    """
    run = Run(FailOn(fail_on) if fail_on else None, config_file)
    results = run.results(paths)
    if output_format == "json":
        sys.stdout.writelines(report_parts(map(device_text, results), run.problems))
    elif output_format == "github":
        lines = [line for result in results for line in _annotations(result, run.fail_on)]
        for line in (*lines, *map(problem_annotation, run.problems)):
            click.echo(line)
    else:
        click.echo("".join(map(_text, results)), nl=False)
        for problem in run.problems:
            click.echo(problem, err=True)
    for remark in run.remarks():
        click.echo(printable(remark), err=output_format != "text")  # programs read the others
    if output_format != "json":
        click.echo(run.summary())
    sys.exit(BAD_INPUT if run.problems else int(run.stopped))


def _text(result: DeviceResult) -> str:
    device = result.device
    title = f"{device.id}: {device.spec.name}{' (draft)' * device.spec.draft}"
    lines = [f"{_styled(result.verdict)}  {printable(title)}"]
    for advised in result.advised:
        assessment = advised.assessment
        share, least_cm = assessment.worst_share, assessment.min_distance_cm
        figures = [] if share is None else [f"worst case {digits.percent(share)}"]
        if figures and (of := bound(assessment)) != "limit":
            figures[0] += f" of the {of}"
        if least_cm is not None:
            where = f"{digits.least(least_cm)} cm" if least_cm else "any distance"
            figures.append(f"limit met at {where}")
        said = printable(": ".join(filter(None, (assessment.use, ", ".join(figures)))))
        lines.append(
            f"  {assessment.rule_set.id:<12}{_styled(assessment.verdict)}  {said}".rstrip()
        )
        lines += (f"    - {printable(text)}" for text in _details(advised))
        for caution in advised.cautions:
            label = "Accepted caution" if caution.accepted else "Caution"
            lines.append(printable(f"    - {label} ({caution.key}): {_caution_text(caution)}"))
    lines += (f"  {printable(sentence)}" for sentence in device.passed_over)
    return "\n".join(lines) + "\n\n"


def _caution_text(caution: Caution) -> str:
    return f"{caution.finding} Reason: {caution.accepted}" if caution.accepted else caution.message


def _styled(verdict: Verdict) -> str:
    return click.style(verdict.label.upper(), fg=COLOURS[verdict], bold=True)


def _details(advised: AdvisedAssessment) -> list[str]:
    if advised.assessment.verdict is Verdict.PASS:
        return []
    why = shortened(reasons(advised.assessment), MOST_REASONS)
    return [*why, advised.advice] if advised.advice else why


def _annotations(result: DeviceResult, fail_on: FailOn) -> Iterator[str]:
    device = result.device
    place, is_draft = (device.file, device.lines["transmitters"]), device.spec.draft
    if device.passed_over:
        yield annotation("notice", *place, "Notes on the table", *device.passed_over)
    for advised in result.advised:
        assessment = advised.assessment
        name = f"{device.spec.name}{' (draft)' * is_draft}"
        subject = ", ".join(filter(None, (name, assessment.rule_set.id, assessment.use)))
        if details := _details(advised):
            level = "error" if assessment.verdict is Verdict.FAIL else "warning"
            title = f"{subject}: {assessment.verdict}"
            yield annotation("notice" if is_draft else level, *place, title, *details)
        for caution in advised.cautions:
            stops = fail_on is FailOn.CAUTION and not (is_draft or caution.accepted)
            title = f"{subject}: {caution.key}{' (accepted)' * bool(caution.accepted)}"
            yield annotation("error" if stops else "notice", *place, title, _caution_text(caution))
