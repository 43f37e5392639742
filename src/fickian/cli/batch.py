"""``fickian batch``."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import numpy as np
import pandas as pd
import typer

from fickian._base.files import is_same_file
from fickian.cli import options
from fickian.cli.options import option
from fickian.cli.output import print_warnings
from fickian.errors import FileError
from fickian.tables import questions
from fickian.tables.batch import Batch, Tally, measured_pairs
from fickian.tables.reading import columns
from fickian.tables.reading.reader import Source, open_table
from fickian.tables.writer import row_limit, write_table

_FOR_ALL = "For all rows of a table without that column."


def batch(
    file: options.File,
    output: Annotated[
        Path | None, option("-o --output", "OUT", "csv, tsv, xlsx or jsonl; else stdout.")
    ] = None,
    method: options.MethodName = "recommended",
    solvent: Annotated[str | None, option("--solvent", "TEXT", _FOR_ALL)] = None,
    T: Annotated[str | None, option("-T --temperature", "T", _FOR_ALL)] = None,
    P: Annotated[str | None, option("-P --pressure", "P", _FOR_ALL)] = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", min=1, max=256, help="Cores to use.")] = 1,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Let OUT be the input.")] = False,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON Lines, not CSV.")] = False,
    plot: options.Plot = None,
) -> None:
    """Answer every row of a table, a list of molecules (.sdf, .smi) or a ThermoML file.

    Columns: solute, solvent, T_K; optionally x_solute or c_solute, P_Pa, solvent2, x_solvent2,
    viscosity_Pa_s, kind and a measured D_m2_s. Other units go in the heading, as in "T (°C)".

    \b
    Examples:
      fickian batch pairs.csv -o out.csv
      fickian batch library.sdf --solvent PBS -T 37C -o out.csv
      fickian batch measured.xlsx -o out.xlsx --plot parity.png
    """
    output = None if str(output) == "-" else output
    if output and not overwrite and is_same_file(output, file):
        raise FileError(f"{output} is the input; name another file, or give --overwrite")
    pairs: list[np.ndarray] = []
    source, for_all = Source(file, encoding, sheet), questions.ForAllRows.read(solvent, T, P)
    with open_table(source, questions.COLUMNS, limit=row_limit(output)) as table:
        work = Batch(table, method, for_all, jobs)
        if plot and columns.MEASURED not in work.headings:
            raise FileError("--plot draws predicted against measured, so it needs a column D_m2_s")
        print_warnings(work.warnings)

        def frames() -> Iterator[pd.DataFrame]:
            for frame in work:
                pairs.extend([measured_pairs(frame)] if plot else [])
                yield frame

        with _progress_bar(work.tally, shown=output is not None or not sys.stdout.isatty()):
            write_table(frames(), output, as_json=as_json)
    print(work.tally.summary(), file=sys.stderr)
    if plot:
        from fickian import plots

        measured, predicted, low, high = np.vstack(pairs).T
        plots.save(plots.plot_parity(measured, predicted, low=low, high=high), plot)
    raise typer.Exit(1 if work.tally.failed else 0)


@contextmanager
def _progress_bar(tally: Tally, shown: bool) -> Iterator[None]:
    if not (shown and sys.stderr.isatty()):
        yield
        return
    from rich.console import Console, RenderableType
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table

    def bar() -> RenderableType:
        line = Table.grid(padding=1)
        line.add_row(ProgressBar(1, tally.done, 40), f"{tally.answered + tally.failed:,} rows")
        return line

    console = Console(stderr=True)
    with Live(console=console, get_renderable=bar, transient=True, redirect_stdout=False):
        yield
