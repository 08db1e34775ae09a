"""Simulate an ensemble of plumes into a NetCDF file."""

from __future__ import annotations

import importlib.util
from contextlib import closing
from pathlib import Path

from ..core.analyte import UNKNOWN
from ..core.ensemble import Layout, Statistics, thinned
from ..core.errors import InputError
from ..core.inputs.analyte import named_analyte, without_levels
from ..core.inputs.flow import assumed_variation
from ..core.inputs.measurements import read_anisotropy
from ..core.inputs.spread import read_spreads
from ..core.kriging.covariance import Covariance, Shape
from ..core.text import days, tr
from ..core.transport import workers
from ..core.transport.limits import Demand
from ..core.transport.model import output_times
from ..core.transport.monte_carlo import MonteCarlo, SourceNoise
from ..core.transport.spread import Spread
from ..files.ensemble import EnsembleWriter
from ..files.replacing import not_written
from ..report.transport import ensemble as report
from .arguments import Cells, Features, File, checked
from .result import Result, check_output
from .run import SOFTWARE, Run
from .scenario import advising, read_scenario
from .site import GriddedDomain


@checked
def simulate_ensemble(
    domain: Features,
    sources: Features,
    output: File,
    *,
    cell_size: float | None = None,
    source_concentration: float | None = None,
    source_rate: float | None = None,
    source_start: float = 0.0,
    source_end: float | None = None,
    duration: float = 3650.0,
    flow_azimuth: float | None = None,
    gradient: float | None = None,
    conductivity: float | None = None,
    conductivity_raster: Cells | None = None,
    thickness: float = 10.0,
    porosity: float = 0.3,
    recharge: float = 0.0,
    alpha_l: float = 10.0,
    alpha_t: float = 1.0,
    retardation: float = 1.0,
    half_life: float | None = None,
    time_count: int = 6,
    realizations: int = 200,
    sill: float | None = None,
    range: float | None = None,
    nugget: float | None = None,
    model: str = "exponential",
    anisotropy: float = 1.0,
    azimuth: float = 0.0,
    random_leak: bool = False,
    source_trend: float = 0.0,
    source_variance: float = 0.0,
    source_scale: float = 11.0,
    standard: float | None = None,
    stride: int = 1,
    seed: int = 0,
    threads: int = 0,
    scheduler: str | None = None,
    source_spread: float | None = None,
    azimuth_spread: float | None = None,
    conductivity_spread: float | None = None,
    analyte: str | None = None,
    unit: str | None = None,
) -> Result:
    """Simulate plumes in random aquifers, on `threads` or on the workers of a Dask `scheduler`.

    The realizations go to the NetCDF file `output`. A run that was interrupted goes on from where
    it stopped. Layers: `mean`, `sd` and, with a `standard`, `exceedance`.
    """
    run, path = Run("simulate_ensemble", locals()), Path(output)
    check_output(path, "OUTPUT", run.input_files)
    if scheduler and importlib.util.find_spec("distributed") is None:
        raise InputError(tr("Dask is not installed. Install the package distributed."), "SCHEDULER")
    limits = (run, 2500, Demand.of_ensemble(run))
    with advising(*limits):
        site, scenario = read_scenario(run, 2500)
    times, covariance = output_times(duration, time_count), _covariance(run, site)
    noise = SourceNoise(source_trend, source_variance, source_scale)
    study = MonteCarlo(
        scenario.model,
        times,
        realizations,
        covariance,
        noise,
        random_leak,
        None,
        None,
        stride,
        seed,
        Spread(*read_spreads(run), scenario.plane),
    )
    run.tell([], report.cautions_of_study(study, None))

    frame, grid = site.frame, site.frame.in_crs(thinned(site.grid, stride)[0])
    solute = named_analyte(run, analyte, unit)
    wkt, length = ("", "") if frame.crs is None else (frame.crs.to_wkt(), frame.unit)
    statistics = Statistics(Layout(grid, times, wkt, length, solute), standard)
    partial = path.with_name(f"{path.name}.{study.fingerprint()}.partial")
    notes = {"source": f"{SOFTWARE} simulateensemble, seed {seed}"}
    file = EnsembleWriter(partial, statistics.layout, study.count, notes)
    with advising(*limits), file.resumable(study.batch_size, study.count, statistics, run) as first:
        resumed = file.count
        batches = (
            workers.on_dask(study, first, scheduler, run)
            if scheduler
            else workers.on_threads(study, first, threads, run)
        )
        with closing(batches):
            for batch in batches:
                file.append(batch, statistics)
    try:
        partial.replace(path)
    except OSError as error:
        raise not_written(error, "OUTPUT", path) from None

    setting, labels = site.setting(), list(map(days, times))
    finding = [*report.finding(statistics, setting), *report.of_study(study, setting.unit)]
    run.tell(finding, report.cautions(statistics))
    maps = {"mean": (statistics.mean, solute), "sd": (statistics.deviation, without_levels(solute))}
    if standard is not None:
        maps["exceedance"] = statistics.exceedance, UNKNOWN
    return run.result(
        {
            name: frame.raster(grid, values, *labels, analyte=of)
            for name, (values, of) in maps.items()
        },
        {**report.numbers(statistics), "resumed": resumed},
        lambda inputs: report.page(finding, statistics, study, None, setting, inputs, run),
    )


def _covariance(run: Run, site: GriddedDomain) -> Covariance | None:
    """Return the covariance of ln K. What is not given is as in the paper."""
    if run["sill"] == 0 and not run["nugget"]:
        return None
    sill, reach = run["sill"], run["range"]
    if sill is None or reach is None:
        sill, reach = assumed_variation(run, sill, reach, site.mask.sum() * site.grid.cell_area)
    shape, ratio = run.option(Shape, "model"), read_anisotropy(run)
    return Covariance(shape, sill, reach, run["nugget"] or 0.0, ratio, run["azimuth"])
