"""Simulate a plume, and calibrate one to wells."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

import numpy as np

from ..core.errors import InputError
from ..core.inputs.analyte import analyte_of_rows, named_analyte
from ..core.text import days, listed, tr
from ..core.transport import plume as simulation
from ..core.transport.calibration import Unknown
from ..core.transport.calibration import calibrate as fit
from ..core.transport.limits import Demand
from ..core.transport.misfit import Misfit, Observations
from ..core.transport.model import output_times
from ..core.transport.quantities import Quantity
from ..files.lab.fields import names_of, read_days, time_field
from ..hosts.python.layer import Layer
from ..report.carried import with_analyte
from ..report.transport import calibration as of_fit
from ..report.transport import plume as of_plume
from .arguments import Cells, Features, checked, options
from .measurements import read_values
from .result import Result
from .run import Run
from .scenario import advising, read_scenario
from .site import GriddedDomain
from .vectors import VectorInput


@checked
def simulate_plume(
    domain: Features,
    sources: Features,
    *,
    cell_size: float | None = None,
    source_concentration: float | None = None,
    source_rate: float | None = None,
    source_start: float = 0.0,
    source_end: float | None = None,
    duration: float = 3650.0,
    flow_azimuth: float | None = None,
    gradient: float | None = None,
    conductivity: float = 10.0,
    conductivity_raster: Cells | None = None,
    thickness: float = 10.0,
    porosity: float = 0.3,
    recharge: float = 0.0,
    alpha_l: float = 10.0,
    alpha_t: float = 1.0,
    retardation: float = 1.0,
    half_life: float | None = None,
    time_count: int = 6,
    standard: float | None = None,
    analyte: str | None = None,
    unit: str | None = None,
) -> Result:
    """Simulate the flow from a `gradient` and a `flow_azimuth`, and the plume that it carries.

    Layers: `output` and `heads`, with a band for each time.
    """
    run = Run("simulate_plume", locals())
    with advising(run, 20_000, Demand.of_plume(time_count)):
        site, scenario = read_scenario(run, 20_000)
        times = output_times(duration, time_count)
        plume = simulation.simulate_plume(scenario.model, times, run)

    solute = named_analyte(run, analyte, unit)
    finding, labels = of_plume.finding(plume, solute, site.frame.unit), list(map(days, times))
    run.tell(finding, of_plume.cautions(plume, scenario))
    return run.result(
        {
            "output": site.raster(plume.concentrations, *labels, analyte=solute),
            "heads": site.raster(plume.heads, *labels),
        },
        of_plume.numbers(plume),
        lambda inputs: of_plume.page(finding, plume, standard, site.setting(), inputs, run),
    )


@checked
def calibrate_plume(
    input: Features,
    domain: Features,
    sources: Features,
    *,
    field: str = "value",
    calibrate: Sequence[str] = ("conductivity", "alpha_l", "alpha_t", "source"),
    cell_size: float | None = None,
    source_concentration: float | None = None,
    source_rate: float | None = None,
    source_start: float = 0.0,
    source_end: float | None = None,
    duration: float = 3650.0,
    flow_azimuth: float | None = None,
    gradient: float | None = None,
    conductivity: float = 10.0,
    conductivity_raster: Cells | None = None,
    thickness: float = 10.0,
    porosity: float = 0.3,
    recharge: float = 0.0,
    alpha_l: float = 10.0,
    alpha_t: float = 1.0,
    retardation: float = 1.0,
    half_life: float | None = None,
    time_field: str | None = None,
    start_date: date | str | None = None,
    log_error_sd: float = 0.3,
    floor: float | None = None,
    seed: int = 0,
    sill: float | None = None,
    range: float | None = None,
    standard: float | None = None,
    analyte: str | None = None,
    unit: str | None = None,
) -> Result:
    """Fit the model of `simulate_plume` to wells. Its arguments are the first guesses.

    Layers: `output`, `heads`, `residuals` and `parameters`. `calibrate` may also hold
    "flow_azimuth", "half_life" and "gradient".
    """
    run = Run("calibrate_plume", locals())
    chosen = options(Quantity, calibrate, "calibrate")
    with advising(run, 10_000, Demand.of_calibration(len(chosen))):
        site, scenario = read_scenario(run, 10_000)
        seen, names = _observations(run, site)
        misfit = Misfit(
            seen, log_error_sd, chosen_floor=floor, free_datum=scenario.plane is not None
        )
        found = fit(
            scenario,
            [Unknown.of(scenario, at, duration) for at in chosen],
            misfit,
            seed,
            run,
            sill,
            range,
        )
        plume = simulation.simulate_plume(found.model, output_times(duration, 1), run)

    carried = analyte_of_rows(VectorInput(run, "input").layer.rows)
    solute, finding = named_analyte(run, analyte, unit, carried), of_fit.finding(found)
    run.tell(finding, [*of_fit.cautions(found, names), *of_plume.cautions(plume, scenario)])
    return run.result(
        {
            "output": site.raster(plume.concentrations, days(duration), analyte=solute),
            "heads": site.raster(plume.heads[0] + found.datum, days(duration)),
            "residuals": site.frame.points(
                with_analyte(of_fit.residuals(found, names), solute), seen.points
            ),
            "parameters": Layer.of_table(of_fit.quantities(found)),
        },
        of_fit.numbers(found, scenario),
        lambda inputs: of_fit.page(finding, found, plume, names, site.setting(), inputs, run),
    )


def _observations(run: Run, site: GriddedDomain) -> tuple[Observations, list[str]]:
    """Without times, every value is taken at the end of the duration."""
    layer, start = VectorInput(run, "input"), run["start_date"]
    wells = layer.wells(site.frame)
    values, detected, _ = read_values(layer, wells)
    times, points = np.full(len(values), run["duration"]), wells.coordinates
    usual = (time_field(wells.values, only_dates=True) or "date") if start else ""
    if field := layer.field("time_field", usual):
        times = read_days(wells, field, start)
    elif len(np.unique(points, axis=0)) < len(points):
        run.warn(
            tr(
                "Some wells have several values, and all are taken to be from the last day. Set "
                "TIME_FIELD or START_DATE if they are not."
            ),
            "time_field",
        )
    inside = site.area.contains(site.frame.from_working(points))
    inside &= site.grid.surrounding(points, site.mask)[1].any(axis=1)
    inside &= (times > 0) & (times <= run["duration"])
    names, used = np.array(names_of(wells)), inside & np.isfinite(values)
    if not used.any():
        raise InputError(tr("No well has a value within the domain and the duration."), "INPUT")
    if not inside.all():
        message = tr(
            "These lie outside the domain or the duration, and were left out: {names}.",
            names=listed(names[~inside].tolist()),
        )
        run.warn(message, "input")
    columns = (points, times, values, detected, np.zeros(len(values), dtype=bool))
    return Observations(*(column[used] for column in columns)), names[used].tolist()
