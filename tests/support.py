"""What tests in every folder need: files on disk, and the installed commands."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import yaml

REPOSITORY = Path(__file__).parent.parent
COMMANDS = Path(sys.executable).parent


def write(folder, files):
    """Write {path: content}. Text is dedented, and a mapping is saved as YAML."""
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, dict):
            content = yaml.safe_dump(content, sort_keys=False, allow_unicode=True)
        if isinstance(content, str):
            content = textwrap.dedent(content).lstrip("\n").encode()
        path.write_bytes(content)
    return folder


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def environment(**more):
    """This environment's commands, and a git that knows nothing of the machine's settings."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("GIT", "MIKE_", "CI_"))}
    return {
        **inherited,
        "PATH": f"{COMMANDS}{os.pathsep}{os.environ['PATH']}",
        "NO_MKDOCS_2_WARNING": "1",
        "GIT_CONFIG_GLOBAL": os.devnull,
        "GIT_CONFIG_NOSYSTEM": "1",
        "GIT_AUTHOR_NAME": "Tests",
        "GIT_AUTHOR_EMAIL": "tests@example.invalid",
        "GIT_COMMITTER_NAME": "Tests",
        "GIT_COMMITTER_EMAIL": "tests@example.invalid",
        **more,
    }


def run(folder, *command, exits=0, **more_environment):
    """Run a command to its end. It must exit as said (None for any way), without a traceback."""
    done = subprocess.run(
        [str(word) for word in command],
        cwd=folder,
        env=environment(**more_environment),
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert "Traceback" not in done.stderr, done.stderr
    assert exits in (None, done.returncode), f"exit {done.returncode}\n{done.stdout}{done.stderr}"
    return done


def device(*rows, **keys):
    """A device file's content. By default 100 mW into 0 dBi at 2450 MHz and 20 cm."""
    return {"name": "Probe", "distance": "20 cm", "transmitters": list(rows) or [row()], **keys}


def row(name="TX", frequency="2450 MHz", **keys):
    if not keys.keys() & {"eirp", "erp", "field_strength"}:
        keys.setdefault("power", "100 mW")
        if "antenna" not in keys:
            keys.setdefault("gain", "0 dBi")
    return {"name": name, "frequency": frequency, **keys}
