"""The command's entry point: its subcommands, and errors turned into exit status 2."""

import errno
import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Annotated

import typer

from fickian._base.version import __version__
from fickian.cli.options import join_pairs
from fickian.errors import FickianError, FileError

# Each is run by the function of its name, in the module of its name.
_COMMANDS = (
    "dilute", "self", "mutual", "tracer", "fick-matrix", "compare", "size", "batch", "fit",
    "capillary", "taylor", "methods", "compound", "medium", "serve", "validate",
)  # fmt: skip
# Windows reports a closed pipe as EINVAL.
_WRITE_FAILURES = (
    errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EPIPE, errno.EBADF, errno.EINVAL,
)  # fmt: skip


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and give its exit status."""
    arguments = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    _tolerate_narrow_encodings()
    try:
        with _writing_to_stdout():
            _build(arguments[0])(args=join_pairs(arguments), prog_name="fickian")
    except FickianError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0


def _build(first_argument: str) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_overview)
    # Only the command that will run is imported: start-up time is most of a single answer.
    for name in [first_argument] if first_argument in _COMMANDS else _COMMANDS:
        identifier = name.replace("-", "_")
        app.command(name)(getattr(import_module(f"fickian.cli.{identifier}"), identifier))
    return app


def _print_version(asked: bool) -> None:
    if asked:
        print(f"fickian {__version__}")
        raise typer.Exit


def _overview(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """How fast does this solute diffuse in this liquid?

    \b
    Examples:
      fickian dilute caffeine water -T 25C
      fickian mutual ethanol water -x 0:1:11
      fickian batch pairs.csv -o out.csv

    A bare number is in SI units. Exit status: 0 answered, 1 some rows of a batch or some checks
    failed, 2 bad input.
    """


@contextmanager
def _writing_to_stdout() -> Iterator[None]:
    """Within it, a full disk or a closed pipe under stdout becomes a FileError."""
    if sys.stdout is None:
        raise FileError("cannot write to stdout: it is closed")
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except OSError as error:
        if error.filename or error.errno not in _WRITE_FAILURES:
            raise
        with suppress(OSError):  # Or Python would try again as it exits, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise FileError(f"cannot write to stdout: {error.strerror}") from error


def _tolerate_narrow_encodings() -> None:
    """A pipe in a legacy code page has no Greek letters; that must not cost the answer."""
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors != "backslashreplace":
        sys.stdout.reconfigure(errors="backslashreplace")
