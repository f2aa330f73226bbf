import json
import re
import sys
from importlib import metadata
from unittest import mock

import pytest
import yaml

from rf_exposure.cli.scaffold.wheel import WHEEL_NAME
from tests.review.repositories import command, commit, config, git
from tests.support import REPOSITORY, contents, device, run, write

COMMIT = "1234567890" * 4
ADDRESS = "https://example.com/team/tool.git"
COPY_LINE = f"./.rf-exposure/{WHEEL_NAME}[pdf]"


def install_line(folder, *words, direct_url=None):
    """What CI would install, if pip had left that record of this installation."""
    real = metadata.PathDistribution.read_text

    def read_text(self, name):
        if name == "direct_url.json":
            return direct_url and json.dumps(direct_url)
        return real(self, name)

    with mock.patch.object(metadata.PathDistribution, "read_text", read_text):
        said = command(folder.parent, "init", folder, "--ci=github", *words).output
    assert "secret" not in said
    return (folder / "requirements-rf-exposure.txt").read_text().splitlines()[-1]


def test_a_new_site_builds_and_its_device_passes(tmp_path):
    run(tmp_path, "rf-exposure", "init", "new site")
    site = tmp_path / "new site"
    command(site, "check")
    run(site, "mkdocs", "build", "--strict")
    assert "Example sensor" in (site / "site/index.html").read_text()
    assert "fonts.g" not in (site / "site/devices/example-sensor/index.html").read_text()
    example = site / "devices/example-sensor.yml"
    schema = example.read_text().splitlines()[0].removeprefix("# yaml-language-server: $schema=")
    run(example.parent, "check-jsonschema", "--schemafile", schema, example)


def test_a_second_run_changes_nothing_and_asks_for_no_edit(tmp_path):
    command(tmp_path, "init", "--ci=gitlab")
    before = contents(tmp_path)
    said = command(tmp_path, "init", "--ci=gitlab").output
    assert contents(tmp_path) == before
    assert "Add" not in said


def test_an_existing_site_keeps_its_files_and_is_told_what_to_add(tmp_path):
    theirs = ("text/start.md", ".gitignore", ".gitlab-ci.yml", "device.schema.json")
    write(tmp_path, {"mkdocs.yaml": "site_name: Ours\ndocs_dir: text\n"})
    before = contents(write(tmp_path, dict.fromkeys(theirs, "ours")))
    said = command(tmp_path, "init", "--ci=gitlab").output
    assert contents(tmp_path).items() > before.items()
    assert not [*tmp_path.rglob("index.md"), *tmp_path.glob("mkdocs.yml")]
    for advice in (
        "plugins:\n      - search\n      - rf-exposure:",
        "provider: mike",
        "site_url: !ENV RF_EXPOSURE_SITE_URL",
        "/site/",
        "- local: .gitlab/rf-exposure.yml",
        "rf-exposure schema > device.schema.json",
    ):
        assert advice in said


def test_existing_devices_get_no_example_beside_them(tmp_path):
    write(tmp_path, {"mkdocs.yml": config(devices="hw/units"), "hw/units/a.yml": device()})
    assert "$schema=../../device.schema.json" in command(tmp_path, "init").output
    assert not list(tmp_path.rglob("example*"))


def test_workflows_go_to_the_top_of_the_repository(tmp_path):
    git(commit(tmp_path), "branch", "--move", "production")
    command(tmp_path, "init", "hw/rf: docs", "--ci=github")
    publish = yaml.safe_load((tmp_path / ".github/workflows/rf-exposure-publish.yml").read_text())
    assert publish[True]["push"]["branches"] == ["production"]  # YAML 1.1 reads `on` as true
    assert publish["jobs"]["publish"]["defaults"]["run"]["working-directory"] == "hw/rf: docs"


@pytest.mark.parametrize(
    ("files", "words", "said"),
    [
        ({"mkdocs.yml": "plugins: ["}, [], "mkdocs.yml:"),
        ({"devices": "a file"}, [], "cannot be written"),
        ({"taken": "a file"}, ["taken"], "is a file"),
        ({}, ["--ci=github", "--source=mkdocs-rf-exposure"], "no address that CI can fetch"),
        ({}, ["--ci=github", "--source=../clone"], "no address that CI can fetch"),
        ({}, ["--source=copy"], "Add --ci"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, files, words, said):
    before = contents(write(tmp_path, files))
    assert said in command(tmp_path, "init", *words, exits=2).stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    "url",
    [
        ADDRESS,
        "https://name:secret@example.com/team/tool.git?token=secret",
        "ssh://git@example.com:2222/team/tool.git",
    ],
)
def test_an_install_from_git_is_pinned_without_credentials(tmp_path, url):
    record = {"url": url, "vcs_info": {"vcs": "git", "commit_id": COMMIT}}
    line = install_line(tmp_path, direct_url=record)
    assert line == f"mkdocs-rf-exposure[pdf] @ git+{ADDRESS}@{COMMIT}"


def test_a_local_clone_gives_its_origin_only_while_that_has_the_same_code(tmp_path):
    clone = commit(tmp_path / "a clone", {"code.py": "1"})
    record = {"url": clone.as_uri(), "dir_info": {}}
    assert install_line(tmp_path / "no-origin", direct_url=record) == COPY_LINE
    git(clone, "remote", "add", "origin", "git@example.com:team/tool.git")
    git(clone, "update-ref", "refs/remotes/origin/main", "HEAD")
    pinned = f"git+{ADDRESS}@{git(clone, 'rev-parse', 'HEAD')}"
    assert install_line(tmp_path / "pushed", direct_url=record).endswith(pinned)
    write(clone, {"code.py": "2"})
    assert install_line(tmp_path / "edited", direct_url=record) == COPY_LINE
    commit(clone)
    assert install_line(tmp_path / "not-pushed", direct_url=record) == COPY_LINE


def test_a_source_can_be_named(tmp_path):
    line = install_line(tmp_path, "--source", "https://me:secret@example.com/team/tool.git@v1")
    assert line == f"mkdocs-rf-exposure[pdf] @ git+{ADDRESS}@v1"
    assert COPY_LINE in command(tmp_path, "init", "--ci=github", "--source=copy").output


def test_the_copy_installs_and_runs(tmp_path):
    assert install_line(tmp_path) == COPY_LINE
    target = tmp_path / "installed"
    pip = (sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-compile")
    run(tmp_path, *pip, "--target", target, "--requirement", "requirements-rf-exposure.txt")
    where = "import rf_exposure; print(rf_exposure.__file__)"
    assert str(target) in run(tmp_path, sys.executable, "-c", where, PYTHONPATH=str(target)).stdout
    run(tmp_path, target / "bin/rf-exposure", "init", "again", PYTHONPATH=str(target))


def test_the_pre_commit_hook_stops_a_device_that_does_not_pass(tmp_path):
    (hook,) = yaml.safe_load((REPOSITORY / ".pre-commit-hooks.yaml").read_text())
    program, *words = hook["entry"].split()
    assert program == "rf-exposure"
    command(write(tmp_path, {"devices/a.yml": device(distance="5 mm")}), *words, exits=1)


def test_the_part_in_the_examples_comments_works(tmp_path):
    command(tmp_path, "init")
    example = tmp_path / "devices/example-sensor.yml"
    *module, item = re.findall(r"^#   (.*)", example.read_text("utf-8"), re.MULTILINE)
    write(tmp_path, {"devices/modules/modem.yml": "\n".join(module)})
    write(tmp_path, {"devices/host.yml": device(*yaml.safe_load(item))})
    assert command(tmp_path, "check").stdout.endswith("2 devices: 2 pass\n")


@pytest.mark.parametrize("words", [["site"], ["-f", "site/mkdocs-rf.yml"]])
def test_an_inherited_config_under_another_name_is_the_sites(tmp_path, words):
    plugins = [{"group": {"plugins": [{"rf-exposure": {"devices": "units", "docx": True}}]}}]
    base = {"site_name": "A", "theme": "material", "plugins": plugins}
    write(tmp_path, {"base.yml": base, "site/mkdocs-rf.yml": "INHERIT: ../base.yml"})
    said = command(tmp_path, "init", *words, "--ci=github", "--source=copy").output
    assert not (tmp_path / "site/mkdocs.yml").exists()
    assert (tmp_path / "site/units/example-sensor.yml").exists()
    assert "mkdocs serve --config-file mkdocs-rf.yml" in said
    assert "{% block outdated %}" in said
    assert "[pdf,docx]" in (tmp_path / "site/requirements-rf-exposure.txt").read_text()


def test_an_extra_that_the_settings_come_to_need_is_asked_for(tmp_path):
    command(tmp_path, "init", "--ci=github")
    write(tmp_path, {"mkdocs.yml": config(pdf=True, docx=True)})
    said = command(tmp_path, "init", "--ci=github").output
    assert "Add docx to this package's extras" in said
    assert "Add pdf" not in said


def test_a_gitlab_project_is_told_what_one_pipeline_means_for_its_own_rules(tmp_path):
    write(tmp_path, {".gitlab-ci.yml": "workflow:\n  rules:\n    - if: $CI_COMMIT_BRANCH\n"})
    said = command(tmp_path, "init", "--ci=gitlab").output
    assert "$CI_OPEN_MERGE_REQUESTS" in said
    assert "gets no branch pipeline" in said


def test_another_users_repository_stops_init_with_the_fix(tmp_path):
    before = contents(commit(tmp_path))
    done = command(
        tmp_path, "init", "rf", "--ci=github", exits=2, GIT_TEST_ASSUME_DIFFERENT_OWNER="1"
    )
    assert "safe.directory" in done.stderr
    assert contents(tmp_path) == before
