"""The same fleet as several sites, with the same theme, search and navigation."""

import csv
import io
import re
import shutil
from html import unescape
from itertools import count
from pathlib import Path

import yaml

from bench.fleet import RULES, write_fleet
from rf_exposure.project.opening import open_project
from rf_exposure.render.markdown import markdown
from rf_exposure.site.library import Library

TABLE = re.compile(r"^\|.*(?:\n\|.*)+", re.MULTILINE)


def configure(folder: Path, *plugins: object) -> Path:
    config = {
        "site_name": "Fleet",
        "theme": {"name": "material", "font": False},
        "plugins": ["search", *plugins],
        "nav": ["index.md", "devices/index.md"],
        "not_in_nav": "/devices/p*.md",
    }
    (folder / "docs/devices").mkdir(parents=True, exist_ok=True)
    (folder / "docs/index.md").write_text("# Home\n")
    (folder / "mkdocs.yml").write_text(yaml.safe_dump(config))
    return folder


def computed_site(folder: Path, devices: int, *, pdf: bool = False) -> Path:
    write_fleet(folder / "devices", devices)
    return configure(folder, {"rf-exposure": {"rules": RULES, "fail_on": "never", "pdf": pdf}})


def without_own_data(computed: Path) -> Path:
    """As the manual has it for a large archive: `results.json` is the only file of data."""
    lean = computed.parent / "lean"
    shutil.copytree(computed, lean, ignore=shutil.ignore_patterns("site"))
    excluded = "/devices/**/*.csv\n/devices/**/*.json\n!/devices/results.json\n"
    with (lean / "mkdocs.yml").open("a") as config:
        yaml.safe_dump({"exclude_docs": excluded}, config)
    return lean


def empty_site(computed: Path) -> Path:
    """The floor: as many pages, with nothing on them."""
    empty = configure(computed.parent / "empty")
    for name in ("index", *(path.stem for path in (computed / "devices").iterdir())):
        (empty / f"docs/devices/{name}.md").write_text("")
    return empty


def other_sites(computed: Path) -> tuple[Path, Path]:
    """With each exhibit typed in as Markdown, and with its tables in CSV files.

    Neither has charts, MathML or downloads, so each does less than the computed site.
    """
    typed = configure(computed.parent / "typed")
    from_csv = configure(computed.parent / "from-csv", "table-reader")
    (from_csv / "tables").mkdir()
    numbers = count()

    def to_csv(table: re.Match[str]) -> str:
        header, _, *rows = (line[2:-2].split(" | ") for line in table[0].split("\n"))
        out, name = io.StringIO(), f"tables/{next(numbers)}.csv"
        csv.writer(out).writerows([unescape(cell) for cell in row] for row in (header, *rows))
        (from_csv / name).write_text(out.getvalue(), "utf-8")
        return f"{{{{ read_csv('{name}', keep_default_na=False) }}}}"

    library = Library(open_project(computed))
    catalog = ["# All devices\n", "| Device | US | Canada | EU |", "|---|---|---|---|"]
    for entry, result, _ in library.project.attempts(library.entries):
        assert result is not None
        text, page = markdown(library.exhibit(result)), f"docs/devices/{entry.id}.md"
        (typed / page).write_text(text, "utf-8")
        (from_csv / page).write_text(TABLE.sub(to_csv, text), "utf-8")
        verdicts = " | ".join(assessment.verdict for assessment in result.assessments)
        catalog.append(f"| [{result.device.spec.name}]({entry.id}.md) | {verdicts} |")
    for site in (typed, from_csv):
        (site / "docs/devices/index.md").write_text("\n".join(catalog))
    return typed, from_csv
