"""``fickian taylor``."""

from typing import Annotated

from fickian import laboratory
from fickian._base.unit_text import conversion
from fickian.cli import options
from fickian.cli.fit_output import show_fit, with_error
from fickian.cli.options import option
from fickian.cli.output import in_unit
from fickian.errors import FileError, InputError
from fickian.estimation.compositions import read_medium
from fickian.estimation.conditions import read_one
from fickian.laboratory import Constant
from fickian.tables.reading.columns import SIGNAL, TIME
from fickian.tables.reading.measurements import Measurements
from fickian.tables.reading.reader import Source


def taylor(
    trace: options.File,
    radius: Annotated[str, option("--radius", "R", "Inner, such as 0.25mm.")],
    length: Annotated[str, option("--length", "L", "Of the tube, such as 20m.")],
    coil_radius: Annotated[
        str | None, option("--coil-radius", "R", "To check for coiling.")
    ] = None,
    solvent: Annotated[
        str | None, option("--solvent", "NAME", "To check the flow. Default: like water.")
    ] = None,
    T: options.Temperature = options.DEFAULT_T,
    time_unit: Annotated[
        str | None, option("--time-unit", "UNIT", "If the file gives none: s or min.")
    ] = None,
    unit: options.Unit = options.DEFAULT_UNIT,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    as_json: options.Json = False,
    plot: options.Plot = None,
) -> None:
    """D from a Taylor-dispersion trace: the time since the injection, and the signal.

    \b
    Examples:
      fickian taylor trace.csv --radius 0.25mm --length 20m --coil-radius 15cm
    """
    scale = float(in_unit(1.0, unit))
    file = _read(Source(trace, encoding, sheet), time_unit)
    fit = laboratory.fit_taylor(
        file.numbers(TIME),
        file.numbers(SIGNAL),
        radius=read_one(radius, "m", "--radius"),
        length=read_one(length, "m", "--length"),
        coil_radius=read_one(coil_radius, "m", "--coil-radius") if coil_radius else None,
        kinematic_viscosity=_kinematic_viscosity(solvent, T) if solvent else None,
    )
    D, error, _ = fit.constants["D"]
    if not as_json:
        print(f"D = {with_error(Constant(scale * D, error and scale * error, unit))}")
    show_fit(fit, file.warnings, as_json, plot, D_m2_s=D, standard_error=error)


def _read(source: Source, time_unit: str | None) -> Measurements:
    file = Measurements(source, (TIME, SIGNAL), unheaded=("time", "signal"))
    if TIME in file.headings and SIGNAL not in file.headings and file.frame.shape[1] == 2:
        file.rename(1 - file.headings[TIME][0].place, "signal")
    if len(file.headings.get(SIGNAL, ())) > 1:
        both = " and ".join(repr(heading.text) for heading in file.headings[SIGNAL])
        raise FileError(f"{both} could each be the signal; rename the one that is not")
    for heading in file.headings.get(TIME, ())[:1]:
        if time_unit and heading.scale not in (None, conversion(time_unit, "s")):
            raise InputError(f"the column {heading.text!r} has another unit; leave out --time-unit")
        if time_unit:
            file.rename(heading.place, f"time ({time_unit})")
        elif heading.scale is None and not any(text[-1:].isalpha() for text in file.texts(TIME)):
            raise FileError("the time has no unit; give --time-unit, or head it 'time (min)'")
    return file


def _kinematic_viscosity(name: str, T: str) -> float:
    solvent, kelvin = read_medium(name), read_one(T, "K", "T")
    solvent.check_state(kelvin, None)
    return float(solvent.viscosity(kelvin, None).value / solvent.density(kelvin, None).value)
