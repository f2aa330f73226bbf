"""The plugin under the real MkDocs.

Figures are calculated by hand: 100 mW at 20 cm is 100 / (4π × 20²) = 0.01989 mW/cm².
"""

import json
import os
import re
from urllib.parse import unquote

import pytest
from mkdocs.config import load_config

from tests.sites import HOSTILE_MODE, HOSTILE_NAME, build, html_of, make_site, photo, text_of
from tests.support import contents, device, row, run, write

FAILING = device(row(power="10 W"))  # 1.989 mW/cm²
NEEDS_TEST = device(distance="5 mm")
PHOTO = photo()


def test_a_device_gets_a_page_downloads_and_a_place_in_the_catalog(tmp_path):
    make_site(tmp_path, {"devices/sensors/door.yaml": device(name="Door")})
    docs = contents(tmp_path / "docs")
    build(tmp_path)
    assert "0.01989" in text_of(html_of(tmp_path, "devices/sensors/door/index.html"))
    assert 'href="sensors/door/"' in html_of(tmp_path, "devices/index.html")
    everything = json.loads(html_of(tmp_path, "devices/results.json"))
    checked = json.loads(run(tmp_path, "rf-exposure", "check", "--format", "json").stdout)
    assert everything == checked
    one = json.loads(html_of(tmp_path, "devices/sensors/door.json"))
    assert one["devices"] == [everything["devices"][1]]
    assert one["devices"][0]["digest"] in html_of(tmp_path, "devices/sensors/door/index.html")
    assert (
        "transmitters"
        in json.loads(html_of(tmp_path, "assets/rf-exposure/device.schema.json"))["properties"]
    )
    assert contents(tmp_path / "docs") == docs


def test_every_problem_stops_the_build_at_once_even_when_quiet(tmp_path):
    broken = """
        name: A
        distance: 20
        transmitters:
          - {name: T, frequency: 1 GHz, power: 1 W, gain: 3 dB}
    """
    make_site(tmp_path, {"devices/a.yml": broken, "devices/b.yml": "name: [\n"})
    said = build(tmp_path, "--quiet", exits=1)
    assert "devices/a.yml:2: distance: '20' has no unit" in said
    assert "devices/a.yml:4: transmitters[0].gain: '3 dB' may be dBi or dBd" in said
    assert "devices/b.yml:" in said


@pytest.mark.parametrize(
    ("fail_on", "content", "exits"),
    [
        (None, FAILING, 1),
        (None, NEEDS_TEST, 0),
        ("needs-test", NEEDS_TEST, 1),
        ("never", FAILING, 0),
    ],
)
def test_fail_on_decides_which_verdict_stops_a_build(tmp_path, fail_on, content, exits):
    make_site(tmp_path, {"devices/probe.yml": content}, settings={"fail_on": fail_on})
    assert ("'Probe' under fcc-2021" in build(tmp_path, exits=exits)) == bool(exits)


def test_a_wrong_setting_is_named_with_its_line(tmp_path):
    config = "site_name: S\nplugins:\n  - rf-exposure:\n      rules: [fc]\n      failon: never\n"
    said = build(make_site(tmp_path, {"mkdocs.yml": config}), exits=1)
    assert "mkdocs.yml:4: rules: 'fc' is not a rule set. Did you mean 'fcc'?" in said
    assert "mkdocs.yml:5: failon: 'failon' is not a setting. Did you mean 'fail_on'?" in said


def test_the_sites_rules_and_confirmations_reach_the_page(tmp_path):
    exempt = device(row(power="1 mW"), distance="5 mm")
    files, settings = {"devices/probe.yml": exempt}, {"rules": ["ised", "ised-5"]}
    build(make_site(tmp_path, files, settings=settings))
    text = text_of(html_of(tmp_path))
    assert "Issue 6 · 1 caution" in text and "Issue 5 · 1 caution" in text
    assert text.count("Caution (unconfirmed)") == 1 and "under 'confirmed'" not in text
    assert html_of(tmp_path, "devices/index.html").count("1 caution") == 2
    build(make_site(tmp_path, files, settings={**settings, "confirmed": ["ised-6/sar-exemption"]}))
    assert "Caution (unconfirmed)" not in text_of(html_of(tmp_path))


def test_an_authors_page_wins_and_the_catalog_links_to_it(tmp_path):
    pages = {"docs/devices/probe/index.md": "# Mine\n", "docs/devices/README.md": "# Ours\n"}
    build(make_site(tmp_path, {**pages, "docs/index.md": "::: rf-exposure-catalog\n"}))
    assert "0.01989" not in html_of(tmp_path)
    assert "Ours" in html_of(tmp_path, "devices/index.html")
    assert '<a href="devices/probe/">Probe</a>' in html_of(tmp_path, "index.html")


def test_without_pages_only_the_directives_remain(tmp_path):
    home = {"docs/index.md": "::: rf-exposure probe\n\n::: rf-exposure-catalog\n"}
    build(make_site(tmp_path, home, settings={"pages": False}))
    assert not (tmp_path / "site/devices").exists()
    assert "0.01989" in html_of(tmp_path, "index.html")
    assert "devices/probe" not in html_of(tmp_path, "index.html")


@pytest.mark.parametrize("name", ["index", "results", "a/README", "PROBE", "probe.json", "<b>/a"])
def test_an_id_that_would_replace_another_file_is_refused(tmp_path, name):
    assert "Rename the file" in build(
        make_site(tmp_path, {f"devices/{name}.yml": device()}), exits=1
    )


@pytest.mark.parametrize("directory_urls", [True, False])
def test_links_in_stashed_html_reach_their_files(tmp_path, directory_urls):
    antennas = [{"name": "Rod", "gain": "0 dBi", "image": "../rod.png"}]
    files = {
        "devices/in door/r&d #1.yml": device(row(antenna="Rod"), antennas=antennas),
        "devices/rod.png": PHOTO,
        "docs/deep/er/page.md": "::: rf-exposure in door/r&d #1\n\n::: rf-exposure-catalog\n",
    }
    config = {"site_url": "https://example.invalid/sub/path/", "use_directory_urls": directory_urls}
    build(make_site(tmp_path, files, settings={"pages": "rf/all"}, **config))
    followed = 0
    for page in (tmp_path / "site").rglob("*.html"):
        for section in re.findall('<section class="rfx".*?</section>', page.read_text(), re.DOTALL):
            for link in re.findall('(?:href|src)="([^"#]+)"', section):
                assert (page.parent / unquote(link)).exists(), (page, link)
                followed += 1
    assert followed == 12  # 2 catalogs × 2 pages, 3 exhibits × 2 downloads, 2 photos


def test_dirty_builds_keep_no_old_figure(tmp_path):
    files = {
        "docs/index.md": "::: rf-exposure probe\n",
        "docs/included.md": '--8<-- "part.txt"\n',
        "part.txt": "::: rf-exposure probe\n",
        "docs/dropped.md": "::: rf-exposure gone\n",
        "devices/gone.yml": device(),
    }
    make_site(tmp_path, files, settings={"pdf": True}, markdown_extensions=["pymdownx.snippets"])
    build(tmp_path)
    minified = tmp_path / "site/included/index.html"
    minified.write_text(minified.read_text().replace('"', ""))
    make_site(tmp_path, markdown_extensions=["pymdownx.snippets"])
    write(
        tmp_path,
        {"devices/probe.yml": device(row(power="200 mW")), "docs/index.md": files["docs/index.md"]},
    )
    os.utime(tmp_path / "docs/index.md", (0, 0))
    (tmp_path / "devices/gone.yml").unlink()
    (tmp_path / "docs/dropped.md").unlink()
    build(tmp_path, "--dirty")
    for page in ("index.html", "included/index.html", "devices/probe/index.html"):
        assert "0.03979" in html_of(tmp_path, page)
    assert [path for path, data in contents(tmp_path / "site").items() if b"0.01989" in data] == []
    assert not list((tmp_path / "site").rglob("*.pdf"))


def test_paths_start_at_the_config_file_wherever_mkdocs_runs(tmp_path):
    make_site(tmp_path / "project")
    (tmp_path / "project/mkdocs.yml").rename(tmp_path / "project/mike-copy.yml")
    build(tmp_path, "--strict", "-f", "project/mike-copy.yml", MIKE_DOCS_VERSION="2.1")
    assert "RF exposure exhibit, version 2.1" in text_of(html_of(tmp_path / "project"))


def test_on_config_can_run_twice(tmp_path):
    config = load_config(
        str(make_site(tmp_path, markdown_extensions=["rf_exposure"]) / "mkdocs.yml")
    )
    for _ in range(2):
        config.plugins["rf-exposure"].on_config(config)
    assert len([e for e in config.markdown_extensions if "rf_exposure" in repr(e)]) == 1
    assert len(config.extra_css) == len(config.extra_javascript) == 1


def test_the_edit_link_opens_the_device_file(tmp_path):
    theme = {"name": "material", "features": ["content.action.edit"]}
    config = {"repo_url": "https://example.invalid/team/repo", "edit_uri": "edit/main/docs/"}
    build(make_site(tmp_path, theme=theme, **config))
    assert '"https://example.invalid/team/repo/edit/main/devices/probe.yml"' in html_of(tmp_path)


def test_an_explicit_nav_can_name_generated_pages_or_leave_them_out(tmp_path):
    files = {"devices/other.yml": device(name="Other"), "docs/index.md": "[CSV](devices/probe.csv)"}
    nav = ["index.md", "devices/index.md", "devices/probe.md"]
    build(make_site(tmp_path, files, nav=nav, validation={"omitted_files": "warn"}))
    home = html_of(tmp_path, "index.html")
    assert 'href="devices/probe/"' in home and "devices/other" not in home
    assert "0.01989" in html_of(tmp_path, "devices/other/index.html")


@pytest.mark.parametrize(
    ("home", "nav", "is_said"),
    [
        ("# Home", [], True),
        ("# Home", ["devices/index.md"], False),
        ("# Home", ["devices/probe.md"], False),
        ("[All](devices/index.md)", [], False),
        ("::: rf-exposure-catalog", [], False),
    ],
)
def test_the_build_says_when_nothing_leads_to_a_device(tmp_path, home, nav, is_said):
    said = build(make_site(tmp_path, {"docs/index.md": home}, nav=["index.md", *nav]))
    assert ("linked from nowhere. Add 'devices/index.md' to 'nav'" in said) == is_said


@pytest.mark.parametrize("plugins", [[], ["awesome-nav"]])
def test_past_a_few_dozen_devices_the_navigation_lists_only_the_catalog(tmp_path, plugins):
    build(make_site(tmp_path, {f"devices/d{n}.yml": device() for n in range(40)}, plugins=plugins))
    home = html_of(tmp_path, "index.html")
    assert 'href="devices/"' in home and "devices/d7/" not in home
    assert 'href="d7/"' in html_of(tmp_path, "devices/index.html")


def test_it_works_beside_the_popular_plugins(tmp_path):
    hostile = device(row(HOSTILE_MODE), name=HOSTILE_NAME)
    files = {
        "devices/{{ y }}.yml": hostile,
        "docs/own.md": "::: rf-exposure probe\n\n{{ 6 * 7 }}\n",
    }
    plugins = [
        "awesome-nav",
        "git-revision-date-localized",
        {"macros": {"on_undefined": "strict", "on_error_fail": True}},
    ]
    make_site(tmp_path, files, plugins=plugins)
    run(tmp_path, "sh", "-c", "git init -q && git add . && git commit -qm Start")
    build(tmp_path)
    assert HOSTILE_NAME in text_of(html_of(tmp_path, "devices/{{ y }}/index.html"))
    assert HOSTILE_NAME in text_of(html_of(tmp_path, "index.html"))  # the navigation
    assert "<p>42</p>" in html_of(tmp_path, "own/index.html")


@pytest.mark.parametrize("theme", ["material", "mkdocs"])
def test_search_gets_names_and_ids_but_no_figures(tmp_path, theme):
    named = device(model="PX-9", ids={"fcc": "2ZZZZ-PX9"})
    build(make_site(tmp_path, {"devices/probe.yml": named}, theme=theme))
    index = html_of(tmp_path, "search/search_index.json")
    assert all(
        word in index for word in ("Probe", "PX-9", "2ZZZZ-PX9", "devices/probe/#probe-device")
    )
    assert "0.01989" not in index and "614" not in index and "probe-limits" not in index
    assert "0.01989" in html_of(tmp_path)


def test_two_builds_give_the_same_bytes(tmp_path):
    files = {"devices/probe.yml": device(row("A"), row("B"), rules=["fcc", "ised", "eu"])}
    for name, seed in (("one", "1"), ("two", "2")):
        make_site(tmp_path / name, files, settings={"pdf": True})
        build(tmp_path / name, PYTHONHASHSEED=seed)
    assert (tmp_path / "one/site/devices/probe.pdf").exists()
    assert contents(tmp_path / "one/site") == contents(tmp_path / "two/site")


def test_settings_under_the_extension_are_not_lost_beside_the_plugin(tmp_path):
    extensions = [{"rf_exposure": {"rules": ["ised"]}}]
    make_site(tmp_path, markdown_extensions=extensions)
    assert "Give both the same" in build(tmp_path, exits=1)
    assert "Give both the same" in run(tmp_path, "rf-exposure", "check", exits=2).stderr
    build(make_site(tmp_path, markdown_extensions=extensions, settings={"rules": "ised-6"}))


def test_an_excluded_page_is_neither_built_nor_linked(tmp_path):
    build(make_site(tmp_path, exclude_docs="devices/probe.md", nav=["index.md"]))
    assert not (tmp_path / "site/devices/probe").exists()
    assert 'href="probe/"' not in html_of(tmp_path, "devices/index.html")


def test_pages_must_name_a_folder(tmp_path):
    assert "Name a folder" in build(make_site(tmp_path, settings={"pages": "index.html"}), exits=1)
