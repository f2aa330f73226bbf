"""What a built site must not tell. 100 mW at 20 cm is 100 / (4π × 20²) = 0.01989 mW/cm²."""

import itertools
import json
import re
import shutil
from contextlib import chdir

import markdown
import pytest
import yaml

from rf_exposure import InputError
from tests.sites import (
    build,
    document,
    files_of,
    html_of,
    make_site,
    photo,
    preview,
    text_of,
    traces,
)
from tests.support import REPOSITORY, device, row, run, write

SECRET = device(row(power="10 mW"), name="Zebrafish")
DRAFT = {**SECRET, "draft": True}
TRACES = ("zebrafish", "unlaunched")
TEXT_KEYS = (
    *("name", "model", "manufacturer", "description", "revision", "date", "prepared_by", "notes"),
    *("report_number", "hardware_version", "software_version"),
)
EVERY_OUTPUT = {"pdf": True, "docx": True, "rules": ["fcc", "ised"]}


def open_row(power):
    """A module's, which leaves the gain to its host."""
    return {"name": "S", "frequency": "2450 MHz", "power": power}


class Planter:
    """Gives a new word for each place, and remembers them."""

    def __init__(self):
        self.words = []
        self._numbers = itertools.count(100)

    def __call__(self):
        self.words.append(f"quokka{next(self._numbers)}x")
        return self.words[-1]

    def texts(self, *keys):
        return {key: self() for key in keys}

    def antenna(self, image):
        keys = ("name", "type", "manufacturer", "part_number", "impedance", "polarization")
        return {**self.texts(*keys), "gain": "1.37 dBi", "image": image}


def family(plant, folder):
    """The id and files of a device with a word in every text, and with parts of its own."""
    name, module, part, table, image, other_image, report, grant = (plant() for _ in range(8))
    antenna, shared = plant.antenna(f"{image}.png"), plant.antenna(f"{other_image}.png")
    measured = [{"report": plant(), "power": "13.57 mW", "distance": "20 cm", "sar_1g": "0.1 W/kg"}]
    content = {
        **plant.texts(*TEXT_KEYS),
        "ids": {"fcc": plant(), plant(): plant()},
        "rules": ["fcc", "au"],
        "uses": [{"name": plant(), "distance": "43.21 cm"}],
        "applicant": plant.texts("name", "address"),
        "approvals": [{**plant.texts("by", "role", "date"), "digest": "0" * 64}],
        "accepted": {"near-field": plant()},
        "documents": [
            {"title": plant(), "file": f"{report}.pdf"},
            {"title": plant(), "url": f"https://example.invalid/{plant()}"},
        ],
        "antennas": [antenna, f"{part}.yml"],
        "transmitters": [
            row(plant(), "2437.77 MHz", radio=plant(), antenna=antenna["name"], measured=measured),
            {"table": f"{table}.csv", "gain": "0 dBi"},
            {"module": f"{module}.yml", "antenna": shared["name"]},
            {"module": "../shared.yml", "prefix": plant(), "gain": "0 dBi"},
        ],
    }
    files = {
        f"{name}.yml": content,
        f"{module}.yml": {
            "kind": "module",
            **plant.texts(*TEXT_KEYS),
            "ids": {"fcc": plant()},
            "documents": [{"title": plant(), "file": f"{grant}.pdf"}],
            "transmitters": [{"name": plant(), "frequency": "917.31 MHz", "power": "7.31 mW"}],
        },
        f"{part}.yml": {"kind": "antenna", **shared},
        f"{table}.csv": f"Name,Frequency (MHz),Power (mW)\n{plant()},5321.77,3.19\nNote: {plant()}",
        **{f"{each}.png": photo(plant()) for each in (image, other_image)},
        **{f"{each}.pdf": document(plant()) for each in (report, grant)},
    }
    plant.words += ["43.21", "2437.77", "917.31", "5321.77", "13.57", "Australia"]
    line = plant()
    return f"{line}/{name}", {f"{folder}/{line}/{path}": each for path, each in files.items()}


def test_no_word_of_a_hidden_device_or_a_past_release_is_in_any_file(tmp_path):
    """The devices lie in the docs folder, and the build goes over one that had everything."""
    plant, folder = Planter(), "docs/rf"
    shared = {"kind": "module", "name": "Shared", "transmitters": [open_row("1 mW")]}
    public = device(row(), {"module": "shared.yml", "gain": "0 dBi"}, name="Public")
    past = {**public, **plant.texts(*TEXT_KEYS), "ids": {"fcc": plant()}}
    (draft, drafts), (excluded, others) = family(plant, folder), family(plant, folder)
    settings = {**EVERY_OUTPUT, "devices": folder, "fail_on": "never"}
    nav = ["index.md", "devices/index.md", {plant(): [f"devices/{draft}.md"]}]
    nav.append({plant(): f"devices/{excluded}.md"})
    config = {"settings": settings, "nav": nav, "site_url": "https://example.invalid/"}
    files = {f"{folder}/shared.yml": shared, f"{folder}/public.yml": past, **drafts, **others}
    make_site(tmp_path, files, **config)
    run(tmp_path, "sh", "-c", "git init -q && git add . && git commit -qm One && git tag v1")
    build(tmp_path)
    assert traces(tmp_path, *plant.words).keys() == set(plant.words)  # so the search can find each

    make_site(tmp_path, **config, exclude_docs=f"devices/{excluded}.md")
    path = f"{folder}/{draft}.yml"
    louder = device(row(power="200 mW"), public["transmitters"][1], name="Public")
    write(tmp_path, {path: {**drafts[path], "draft": True}, f"{folder}/public.yml": louder})
    run(tmp_path, "sh", "-c", "git commit -qam Two && git tag v2")
    build(tmp_path, "--dirty")
    assert traces(tmp_path, *plant.words) == {}
    build(tmp_path)
    assert traces(tmp_path, *plant.words) == {}
    assert "v1" in text_of(html_of(tmp_path, "devices/public/index.html"))
    assert {"public.pdf", "public/ised-6.docx", "shared/index.html"} < files_of(tmp_path)


def hook(event, action, priority=0):
    return f"""
        from mkdocs.plugins import event_priority
        from mkdocs.structure.files import InclusionLevel

        @event_priority({priority})
        def {event}(item, config, files=None, **_):
            files = item if files is None else files
            if file := files.get_file_from_path("devices/unlaunched.md"):
                {action}
    """


REMOVE, EXCLUDE = "files.remove(file)", "file.inclusion = InclusionLevel.EXCLUDED"
STAND_IN = {"docs/devices/unlaunched/index.md": "# Zebrafish\n\n::: rf-exposure unlaunched\n"}
EXCLUDE_PLUGIN = {"exclude": {"glob": ["devices/unlaunched*.md"]}}
NAV = ["index.md", "devices/index.md", {"Zebrafish": [{"Zebrafish": "devices/unlaunched.md"}]}]
WAYS_TO_HIDE = {
    "draft": ({"devices/unlaunched.yml": DRAFT}, {}),
    "draft, with a page": (
        {"devices/unlaunched.yml": DRAFT, "docs/devices/unlaunched.md": "# Zebrafish"},
        {},
    ),
    "exclude_docs": ({}, {"exclude_docs": "unlaunched.md"}),
    "draft_docs": ({}, {"draft_docs": "unlaunched.md", "nav": NAV}),
    "mkdocs-exclude": ({}, {"plugins": [EXCLUDE_PLUGIN], "nav": NAV}),
    "removed first": ({"hook.py": hook("on_files", REMOVE, 1000)}, {}),
    "excluded last": ({"hook.py": hook("on_files", EXCLUDE, -1000)}, {}),
    "excluded with the nav": ({"hook.py": hook("on_nav", EXCLUDE)}, {}),
    "removed when all is read": ({"hook.py": hook("on_env", REMOVE)}, {}),
    "stand-in excluded": (STAND_IN, {"draft_docs": "devices/unlaunched/"}),
    "stand-in removed": (STAND_IN, {"plugins": [EXCLUDE_PLUGIN]}),
    "no pages": (STAND_IN, {"settings": {"pages": False}, "exclude_docs": "devices/"}),
}


def hidden_site(folder, way):
    files, config = WAYS_TO_HIDE[way]
    files = {"devices/unlaunched.yml": SECRET, "docs/index.md": "::: rf-exposure-catalog", **files}
    hooks = [name for name in files if name.endswith(".py")]
    return make_site(folder, files, hooks=hooks, site_url="https://example.invalid/", **config)


@pytest.mark.parametrize("way", WAYS_TO_HIDE)
def test_every_way_to_hide_a_device_leaves_no_trace(tmp_path, way):
    build(hidden_site(tmp_path, way))
    assert traces(tmp_path, *TRACES) == {}
    assert "Probe" in text_of(html_of(tmp_path, "index.html"))


@pytest.mark.parametrize(
    ("way", "mark"),
    [
        ("draft", "Draft"),
        ("exclude_docs", "Not published"),
        ("draft_docs", "Not published"),
        ("mkdocs-exclude", "Not published"),
        ("stand-in removed", "Not published"),
    ],
)
def test_serve_shows_a_hidden_device_and_marks_it(tmp_path, monkeypatch, way, mark):
    preview(hidden_site(tmp_path, way), monkeypatch)()
    page = text_of(html_of(tmp_path, "devices/unlaunched/index.html"))
    assert "0.001989" in page and mark.lower() in page.lower()
    assert f"Zebrafish {mark}" in text_of(html_of(tmp_path, "devices/index.html"))
    assert "unlaunched.csv" in files_of(tmp_path)


@pytest.mark.parametrize("way", ["draft", "mkdocs-exclude", "removed when all is read"])
def test_a_directive_that_names_a_hidden_device_stops_the_build(tmp_path, way):
    write(hidden_site(tmp_path, way), {"docs/news.md": "# News\n\n::: rf-exposure unlaunched\n"})
    assert re.search("docs/news.md:3: .*'unlaunched' .* is not published", build(tmp_path, exits=1))


def test_a_draft_page_may_show_a_draft_and_its_verdict_stops_nothing(tmp_path):
    failing = device(row(power="10 W"), name="Zebrafish", draft=True)
    files = {"devices/unlaunched.yml": failing, "docs/plans.md": "::: rf-exposure unlaunched\n"}
    build(make_site(tmp_path, files, draft_docs="plans.md", settings={"fail_on": "caution"}))
    assert traces(tmp_path, *TRACES) == {}


def test_the_manual_s_way_to_a_smaller_archive_keeps_every_figure(tmp_path):
    manual = (REPOSITORY / "docs/review.md").read_text("utf-8")
    (typed,) = re.findall(r"exclude_docs: \|\n(?:  .+\n)+", manual)
    build(make_site(tmp_path, {"devices/line/hub.yml": device()}, **yaml.safe_load(typed)))
    pages = {"index.html", "probe/index.html", "line/hub/index.html"}
    assert files_of(tmp_path) == {*pages, "results.json"}
    assert "download" not in html_of(tmp_path).partition("<article")[2]
    results = json.loads(html_of(tmp_path, "devices/results.json"))
    shares = [each["assessments"][0]["worst_share"] for each in results["devices"]]
    assert shares == pytest.approx([0.01989, 0.01989], rel=1e-3)


def test_no_suggestion_names_a_hidden_device(tmp_path):
    write(hidden_site(tmp_path, "draft"), {"docs/news.md": "::: rf-exposure unlaunchd\n"})
    assert "'unlaunchd' is not a device in 'devices'. Use probe." in build(tmp_path, exits=1)


def test_a_hidden_device_changes_no_byte_of_the_site(tmp_path):
    """Not the catalog's columns, and not whether the navigation lists the devices."""
    files = {f"devices/d{n}.yml": device() for n in range(39)}
    build(make_site(tmp_path, files))
    shutil.move(tmp_path / "site", tmp_path / "before")
    build(write(tmp_path, {"devices/unlaunched.yml": {**DRAFT, "rules": ["eu"]}}))
    run(tmp_path, "diff", "-r", "before", "site")


@pytest.mark.parametrize("way", ["draft", "draft_docs", "mkdocs-exclude", "no pages"])
def test_the_extension_alone_follows_the_config_file(tmp_path, monkeypatch, way):
    monkeypatch.chdir(hidden_site(tmp_path, way))
    catalog = markdown.markdown("::: rf-exposure-catalog", extensions=["rf_exposure"])
    assert "Probe" in catalog and "Zebrafish" not in catalog
    if way != "no pages":  # where a directive is what publishes a device
        with pytest.raises(InputError, match="is not published"):
            markdown.markdown("::: rf-exposure unlaunched", extensions=["rf_exposure"])


@pytest.mark.parametrize("as_plugin", [True, False])
def test_a_directive_in_an_excluded_snippet_hides_nothing(tmp_path, as_plugin):
    config = {
        "site_name": "S",
        "exclude_docs": "bits/",
        "markdown_extensions": ["pymdownx.snippets"],
    }
    if as_plugin:
        config["plugins"] = [{"rf-exposure": {"pages": False}}]
    else:
        config["markdown_extensions"].append("rf_exposure")
    files = {"docs/index.md": '--8<-- "docs/bits/a.md"', "docs/bits/a.md": "::: rf-exposure probe"}
    build(make_site(tmp_path, {**files, "mkdocs.yml": config}))
    assert "0.01989" in html_of(tmp_path, "index.html")


def test_the_extension_alone_refuses_to_let_a_drafts_file_be_copied(tmp_path):
    files = {"docs/rf/unlaunched.yml": DRAFT, "docs/index.md": "::: rf-exposure-catalog"}
    config = {"site_name": "S", "markdown_extensions": [{"rf_exposure": {"devices": "docs/rf"}}]}
    write(tmp_path, {**files, "mkdocs.yml": config})
    with chdir(tmp_path), pytest.raises(InputError, match=r"copy of 'docs/rf/unlaunched\.yml'"):
        markdown.markdown(files["docs/index.md"], extensions=["rf_exposure"])
    build(write(tmp_path, {"mkdocs.yml": {**config, "exclude_docs": "*.yml"}}))
    assert traces(tmp_path, *TRACES) == {}


def test_a_photo_that_no_page_shows_is_not_published(tmp_path):
    antennas = [{"name": "Rod", "gain": "0 dBi", "image": "rod.png"}]
    files = {
        "devices/probe.yml": device(row(antenna="Rod"), antennas=antennas),
        "devices/rod.png": photo("zebrafish"),
    }
    build(make_site(tmp_path, files, settings={"pages": False}))
    assert traces(tmp_path, "zebrafish") == {}
    build(write(tmp_path, {"docs/index.md": "::: rf-exposure probe"}))
    assert traces(tmp_path, "zebrafish")


def test_without_headroom_and_history_no_file_holds_them(tmp_path):
    """By hand, 1 mW/cm² at 20 cm allows 4π × 20² mW, which is 17.01 dB above 100 mW.

    The margin is 3 dB less, as the antenna has 3 dBi.
    """
    words = ("headroom", "max_gain_dbi", "17.01", "largest gain", "v0.7.7")
    files = {
        "docs/index.md": "::: rf-exposure probe\n    sections: [results, headroom, history]",
        "devices/probe.yml": device(row(gain="3 dBi")),
        "docs/only.md": "::: rf-exposure probe\n    sections: headroom",
        "devices/m.yml": {"kind": "module", "name": "M", "transmitters": [open_row("100 mW")]},
    }
    make_site(tmp_path, files)
    run(tmp_path, "sh", "-c", "git init -q && git add . && git commit -qm One && git tag v0.7.7")
    build(tmp_path)
    assert traces(tmp_path, *words).keys() == set(words)
    settings = {**EVERY_OUTPUT, "sections": ["results", "summary"]}
    build(make_site(tmp_path, files, settings=settings), "--dirty")
    assert traces(tmp_path, *words) == {}
    assert re.findall('<h2 id="probe-([a-z]+)"', html_of(tmp_path)) == ["results", "summary"]
    assert "<table" in html_of(tmp_path, "index.html")
    assert "<table" not in html_of(tmp_path, "only/index.html")
    run(tmp_path, "rf-exposure", "diff", "site/devices/results.json")


def test_without_data_only_pages_and_filings_are_published(tmp_path):
    build(make_site(tmp_path, settings={"data": False, "pdf": True}))
    assert files_of(tmp_path) == {"index.html", "probe/index.html", "probe.pdf"}
    assert not re.search(r"probe\.(csv|json)", html_of(tmp_path))


def test_a_download_that_is_excluded_is_not_linked(tmp_path):
    build(
        make_site(tmp_path, plugins=[{"exclude": {"glob": "*.csv"}}], exclude_docs="results.json")
    )
    assert files_of(tmp_path) == {"index.html", "probe/index.html", "probe.json"}
    assert "probe.csv" not in html_of(tmp_path)
    assert json.loads(html_of(tmp_path, "devices/probe.json"))["devices"]


def test_a_public_host_does_not_publish_an_antenna_that_its_module_only_lists(tmp_path):
    module = {"kind": "module", "name": "M", "antennas": ["next.yml"]}
    files = {
        "devices/m.yml": {**module, "transmitters": [open_row("10 mW")]},
        "devices/next.yml": {
            "kind": "antenna",
            "name": "zqxant",
            "gain": "3 dBi",
            "image": "n.png",
        },
        "devices/n.png": photo("zqxphoto"),
        "devices/probe.yml": device({"module": "m.yml", "gain": "0 dBi"}),
    }
    user = device({"module": "m.yml", "antenna": "zqxant"})
    build(make_site(tmp_path, {**files, "devices/user.yml": user}, exclude_docs="devices/m.md"))
    assert traces(tmp_path, "zqxant", "zqxphoto").keys() == {"zqxant", "zqxphoto"}
    build(write(tmp_path, {"devices/user.yml": {**user, "draft": True}}))
    assert traces(tmp_path, "zqxant", "zqxphoto") == {}


@pytest.mark.parametrize("change", ["deleted", "renamed", "encrypted"])
def test_a_dirty_build_leaves_no_old_name_in_the_navigation(tmp_path, change):
    make_site(tmp_path, {"devices/next.yml": device(name="zqxname")}, plugins=["encryptcontent"])
    build(tmp_path, "--quiet")
    assert "zqxname" in html_of(tmp_path, "index.html")
    if change == "deleted":
        (tmp_path / "devices/next.yml").unlink()
    elif change == "renamed":
        write(tmp_path, {"devices/next.yml": device(name="Launch")})
    else:
        page = (
            "---\npassword: long-enough-Abc123\n---\n\n::: rf-exposure next\n    heading_level: 1"
        )
        write(tmp_path, {"docs/devices/next.md": page})
    build(tmp_path, "--quiet", "--dirty")
    assert traces(tmp_path, "zqxname") == {}


def test_a_directive_is_told_that_only_drafts_use_its_module(tmp_path):
    files = {
        "docs/index.md": "::: rf-exposure m",
        "devices/m.yml": {"kind": "module", "name": "M", "transmitters": [open_row("10 mW")]},
        "devices/next.yml": device({"module": "m.yml", "gain": "0 dBi"}, draft=True),
    }
    assert "is used only by what is not published" in build(make_site(tmp_path, files), exits=1)
