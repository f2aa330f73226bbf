"""Measures the plugin against its alternatives, and prints a Markdown table."""

import argparse
import compileall
import io
import os
import platform
import shutil
import subprocess
import tarfile
import tempfile
from pathlib import Path
from statistics import median

import rf_exposure
from bench.fleet import RULES, write_family, write_fleet
from bench.measuring import (
    BUILD,
    CHECK,
    IMPORTS,
    Cost,
    build_cost,
    cost_of,
    medians,
    report,
    report_ratio,
    serve_seconds,
)
from bench.sites import computed_site, configure, empty_site, other_sites, without_own_data
from rf_exposure.render.pdf_cache import FOLDER

# Its PDFs are the yardstick for today's.
RELEASE_1_0 = "3faf64616117345470f93ca4ff088595db894828"
PDF_RUNS = 3  # each takes minutes


def builds(work: Path, devices: int, runs: int, is_large: bool = False) -> tuple[Cost, float]:
    """Reports one size of fleet; gives the cost of its build and its site's size in MB."""
    site = computed_site(work / str(devices) / "computed", devices)
    jobs = [
        (site, BUILD),
        (empty_site(site), BUILD),
        (site, [*CHECK, "--format", "json"]),
    ]
    ours, nothing, as_json = medians(jobs, runs)
    check, floor = medians([(site, CHECK), jobs[1]], 3 * runs)  # short, so more runs
    plain, reader = (cost_of(folder, BUILD) for folder in other_sites(site))  # slow, so once
    size = f"{devices:,} devices"
    if is_large:
        report_ratio(f"Build of {size}, against empty pages", ours.seconds, nothing.seconds, "6")
        if shutil.which("taskset"):
            alone, its = medians([(site, ["taskset", "-c", "0", *BUILD]), jobs[1]], runs)
            report("The same on one core", f"{alone.seconds / its.seconds:.2f}")
    report_ratio(f"Build of {size}, against typed Markdown", ours.seconds, plain.seconds, "1.0")
    report_ratio(f"Build of {size}, against table-reader", ours.seconds, reader.seconds, "0.5")
    report_ratio(f"`check` of {size}, against empty pages", check.seconds, floor.seconds, "1.0")
    report(f"`check --format json` of {size}", f"{as_json.seconds:.2f} s")
    return ours, megabytes(site)


def megabytes(site: Path, pattern: str = "**/*") -> float:
    return sum(p.stat().st_size for p in (site / "site").glob(pattern) if p.is_file()) / 1e6


def sizes(site: Path, devices: int) -> None:
    """A device's share of a built site, and where its bytes go."""
    whole_mb = megabytes(site)
    report(
        "Site size without PDFs, a device", f"{1e3 * whole_mb / devices:.0f} kB", "at most 130 kB"
    )
    frame_mb = megabytes(site.parent / "empty", "devices/*/index.html")
    data_mb = [megabytes(site, f"devices/{name}") for name in ("p*.json", "results.json", "*.csv")]
    parts = {
        "of that, the exhibit": megabytes(site, "devices/*/index.html") - frame_mb,
        "of that, the theme's frame of an empty page": frame_mb,
        "of that, its JSON": data_mb[0],
        "of that, its entry in `results.json`": data_mb[1],
        "of that, its CSV": data_mb[2],
        "without the last three, as under `data: false`": whole_mb - sum(data_mb),
    }
    for title, part_mb in parts.items():
        report(f"… {title}", f"{1e3 * part_mb / devices:.0f} kB")
    cost_of(lean := without_own_data(site), BUILD)
    report("… with `results.json` as its only data", f"{1e3 * megabytes(lean) / devices:.0f} kB")


def pdfs(work: Path, devices: int) -> None:
    site = computed_site(work / "pdf", devices, pdf=True)
    release, old_seconds, costs = old_release(work), [], []
    for _ in range(PDF_RUNS):
        shutil.rmtree(site / FOLDER, ignore_errors=True)
        old_seconds.append(cost_of(site, BUILD, PYTHONPATH=str(release)).seconds)
        shutil.rmtree(site / FOLDER)
        costs.append(build_cost(site))
    title = f"Build of {devices} devices with PDFs, against release 1.0"
    report_ratio(title, median(cost.seconds for cost in costs), median(old_seconds), "0.75")
    peak_mb = max(cost.peak_mb for cost in costs)
    report(f"Peak memory, {devices} devices with PDFs", f"{peak_mb:.0f} MB", "under 500 MB")
    report("Size of a device's four PDFs", f"{1e3 * megabytes(site, '**/*.pdf') / devices:.0f} kB")
    cached = {path: path.stat().st_mtime_ns for path in (site / FOLDER).iterdir()}
    revise(site, 0, "B")
    warm = cost_of(site, BUILD)
    again = sum(path.stat().st_mtime_ns != made for path, made in cached.items())
    report("PDFs made again after one device changes", f"{again}, in {warm.seconds:.1f} s", "its 4")


def old_release(work: Path) -> Path:
    repository = Path(__file__).parent.parent
    archive = subprocess.check_output(["git", "archive", RELEASE_1_0, "plugin"], cwd=repository)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(work / "1.0", filter="data")
    return work / "1.0/plugin"


def families(work: Path, hosts: int, runs: int) -> None:
    folders = [work / "from-parts", work / "typed-out"]
    write_family(*(folder / "devices" for folder in folders), hosts)
    jobs = [(configure(folder, {"rf-exposure": {"rules": RULES}}), CHECK) for folder in folders]
    parts, typed = medians(jobs, 3 * runs)
    title = f"`check` of {hosts:,} hosts of 10 modules, against their rows typed out"
    report_ratio(title, parts.seconds, typed.seconds, "1.0")


def review(site: Path, devices: int) -> None:
    """`diff` after one edit, and a build whose pages have a history."""

    def git(*arguments: str) -> None:
        identity = ["-c", "user.name=Benchmark", "-c", "user.email=bench@example.invalid"]
        subprocess.run(["git", *identity, *arguments], cwd=site, check=True, capture_output=True)

    git("init", "--initial-branch=main")
    for release in range(20):
        git("add", "mkdocs.yml", "devices")
        git("commit", "--no-gpg-sign", "--message", f"Release {release}")
        git("tag", "--no-sign", f"v{release}")
        revise(site, release % devices, f"R{release}")
    for title, base in (("`diff`", "HEAD"), ("`diff results.json`", "site/devices/results.json")):
        cost = cost_of(site, [CHECK[0], "diff", base])
        report(f"{title} of {devices:,} devices, once", f"{cost.seconds:.2f} s")
    seconds = cost_of(site, BUILD).seconds
    report(f"Build of {devices:,} devices with a history of 20 releases, once", f"{seconds:.2f} s")


def revise(site: Path, number: int, revision: str) -> None:
    path = site / f"devices/p{number:05}.yml"
    path.write_text(path.read_text().partition("revision:")[0] + f"revision: {revision}\n")


def single_runs(work: Path) -> None:
    for title, devices, rows in (("10,000 devices", 10_000, 10), ("1,000 transmitters", 1, 1000)):
        folder = work / f"single-{devices}"
        write_fleet(folder / "devices", devices, rows)
        (folder / "mkdocs.yml").write_text(f"plugins: [rf-exposure: {{rules: {RULES}}}]")
        cost = cost_of(folder, CHECK)
        report(f"`check` of {title}, once", f"{cost.seconds:.2f} s, {cost.peak_mb:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="runs behind each median")
    parser.add_argument("--devices", type=int, default=1000, help="the larger fleet")
    options = parser.parse_args()
    # As pip does on installing; an editable install may never have been compiled.
    compileall.compile_dir(Path(rf_exposure.__file__).parent, quiet=1)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Measure | Result | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        work, many = Path(name), options.devices
        few, some = many // 10, many // 5
        site = computed_site(work / "some" / "computed", some)
        ours, floor = medians([(site, BUILD), (empty_site(site), BUILD)], 3 * options.runs)
        report_ratio(
            f"Build of {some} devices, against empty pages", ours.seconds, floor.seconds, "4"
        )
        small, small_mb = builds(work, few, options.runs)
        large, large_mb = builds(work, many, options.runs, is_large=True)
        growth = f"{many:,} devices against {few}"
        report_ratio(f"Build time, {growth}", large.seconds, small.seconds, "11")
        report_ratio(f"Site size, {growth}", large_mb, small_mb, "11", "MB")
        site = work / str(many) / "computed"
        sizes(site, many)
        for count, its in ((many, site), (2 * many, computed_site(work / "double", 2 * many))):
            peak_mb = build_cost(its).peak_mb
            report(f"Peak memory, {count:,} devices", f"{peak_mb:.0f} MB", "under 500 MB")
        first, again = serve_seconds(site, lambda: revise(site, 0, "B"))
        title = f"`serve --dirty`, one edit among {many:,}, against the first build"
        report_ratio(title, again, first, "0.15")
        one, imports = medians(
            [(site, [*CHECK, "devices/p00000.yml"]), (site, IMPORTS)], 5 * options.runs
        )
        report_ratio(
            "`check` of one device, against the imports", one.seconds, imports.seconds, "2"
        )
        families(work, many, options.runs)
        pdfs(work, some)
        review(site, many)
        single_runs(work)


main()
