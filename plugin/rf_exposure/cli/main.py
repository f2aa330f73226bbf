"""The command's entry point."""

import importlib
import io
import keyword
import sys

import click

from rf_exposure import collector
from rf_exposure.model.problems import InputError
from rf_exposure.version import __version__

# Each is a module here, with a click command of the same name.
COMMANDS = ("approve", "check", "diff", "export", "import", "init", "rules", "schema")
BAD_INPUT = 2


class _Commands(click.Group):
    """Imports only the command that runs, so that `check` starts fast."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        name = f"{cmd_name}_" if keyword.iskeyword(cmd_name) else cmd_name
        with collector.sparing():
            module = importlib.import_module(f"rf_exposure.cli.{name}")
        command: click.Command = getattr(module, name)
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(error, err=True)
            ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="mkdocs-rf-exposure")
def main() -> None:
    """RF exposure exhibits, computed from one file per device."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a file or a pipe its legacy code page, which has no λ and no minus sign.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="replace")
