"""A fleet's exhibits are made on several cores. The site is the same, whatever befalls them."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from rf_exposure.site.ahead import FEWEST_DEVICES
from tests.sites import build, html_of, make_site, photo, text_of, traces
from tests.support import REPOSITORY, contents, device, environment, row, run, write

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs Linux and two cores"
)
FLEET = {f"devices/p{n:02}.yml": device(row(power=f"{n + 1} mW")) for n in range(FEWEST_DEVICES)}
EVENTS = """
    import multiprocessing, os

    def on_files(files, **_):
        {}
"""


def exhibits_made_ahead(folder):
    return int(re.search(r"Other cores made (\d+)", build(folder, "--verbose", "--strict"))[1])


def on_one_core(folder):
    core = min(os.sched_getaffinity(0))
    run(folder, "taskset", "--cpu-list", core, "mkdocs", "build", "--strict", "--site-dir", "alone")
    return contents(folder / "alone")


def with_hook(folder, action):
    return make_site(folder, {**FLEET, "hook.py": EVENTS.format(action)}, hooks=["hook.py"])


def test_the_site_is_the_same_on_one_core(tmp_path):
    """With every example, a history, and a team's template that uses an address."""
    shutil.copytree(REPOSITORY / "devices", tmp_path / "devices")
    files = {**FLEET, "own/table.html": "{% include 'built-in/table.html' %}{{ downloads }}"}
    settings = {"rules": ["fcc", "ised", "eu"], "fail_on": "never", "templates": "own"}
    make_site(tmp_path, files, settings=settings)
    run(tmp_path, "sh", "-c", "git init -q && git add . && git commit -qm One && git tag v1")
    assert exhibits_made_ahead(tmp_path) == len(list(tmp_path.glob("devices/*.yml")))
    assert contents(tmp_path / "site") == on_one_core(tmp_path)
    page = text_of(html_of(tmp_path, "devices/p07/index.html"))
    assert set(re.findall(r"\.\./\S+\.csv", page)) == {"../p07.csv"}


def test_what_is_hidden_or_encrypted_late_leaves_no_trace(tmp_path):
    antenna = {"name": "Whip", "gain": "0 dBi", "image": "whip.png"}
    files = {
        **FLEET,
        "devices/p03.yml": device(name="Zebrafish", draft=True),
        "devices/p23.yml": device(name="Quokka"),
        "devices/p43.yml": device(row(antenna="Whip"), name="Axolotl", antennas=[antenna]),
        "devices/whip.png": photo("Okapi"),
        "docs/zone.md": "---\npassword: long-enough-Abc123\n---\n\n::: rf-exposure p43",
        "hook.py": """
            def on_env(env, files, **_):
                files.remove(files.get_file_from_path("devices/p23.md"))
        """,
    }
    build(make_site(tmp_path, files, hooks=["hook.py"], plugins=["encryptcontent"]), "--quiet")
    assert traces(tmp_path, "Zebrafish", "Quokka", "Axolotl", "Okapi") == {}
    # 45 mW at 20 cm is 45 / (4π × 20²) = 0.008952 mW/cm².
    assert "0.008952" in html_of(tmp_path, "devices/p44/index.html")


def test_a_fault_in_a_worker_is_reported_by_the_build(tmp_path):
    files = {**FLEET, "own/method.txt": "Fine.\n{{ device.colour }}"}
    said = build(make_site(tmp_path, files, settings={"templates": "own"}), exits=1)
    assert said.count("own/method.txt:2: This template fails") == 1


@pytest.mark.parametrize("killed", ["[:1]", "[:]"])
def test_the_build_does_the_work_of_killed_workers(tmp_path, killed):
    with_hook(tmp_path, f"[each.kill() for each in multiprocessing.active_children(){killed}]")
    assert exhibits_made_ahead(tmp_path) < FEWEST_DEVICES
    assert contents(tmp_path / "site") == on_one_core(tmp_path)


def test_no_worker_outlives_a_killed_build(tmp_path):
    action = "print(len(multiprocessing.active_children()), flush=True); os.kill(os.getpid(), 9)"
    with_hook(tmp_path, action)
    # The output ends only when every process that shares it has.
    done = subprocess.run(
        ["mkdocs", "build"], cwd=tmp_path, env=environment(), capture_output=True, timeout=60
    )
    assert int(done.stdout) >= 2 and done.returncode == -9


def test_the_site_is_the_same_if_the_temporary_folder_is_full(tmp_path):
    full = "spool.TemporaryFile = lambda **options: open('/dev/full', 'w+b', **options)"
    build(with_hook(tmp_path, f"from rf_exposure.site import spool; {full}"))
    write(tmp_path, {"hook.py": ""})
    assert contents(tmp_path / "site") == on_one_core(tmp_path)


def test_another_plugin_can_read_and_change_a_page_that_waits_on_disk(tmp_path):
    hook = """
        def on_page_context(context, page, **_):
            page.content = page.content.replace("Complies", "Conforms")
    """
    build(make_site(tmp_path, {**FLEET, "hook.py": hook}, hooks=["hook.py"]))
    page = html_of(tmp_path, "devices/p44/index.html")
    assert "Conforms" in page and "Complies" not in page and "0.008952" in page


def test_pages_that_come_in_another_order_get_their_own_exhibits(tmp_path):
    with_hook(tmp_path, "return type(files)(reversed(list(files)))")
    build(tmp_path)
    assert contents(tmp_path / "site") == on_one_core(tmp_path)
