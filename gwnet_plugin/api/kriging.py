"""Fit a variogram, and krige a plume."""

from __future__ import annotations

from dataclasses import replace

from ..core.kriging import saved
from ..core.kriging.plume import map_plume
from ..core.kriging.study import study, study_plume
from ..core.kriging.variogram import variogram as measure_lags
from ..core.text import tr
from ..hosts.python.layer import Layer
from ..report.kriging import findings, pages, tables
from .arguments import Features, checked
from .frame import Frame
from .measurements import read_measurements
from .result import Result
from .run import Run
from .site import GriddedDomain
from .vectors import VectorInput


@checked
def fit_variogram(
    input: Features,
    *,
    field: str = "value",
    transform: str = "logarithm",
    model: str = "exponential",
    trend: str = "constant",
    sill: float | None = None,
    range: float | None = None,
    nugget: float | None = None,
    anisotropy: float = 1.0,
    azimuth: float = 0.0,
    floor: float | None = None,
    lag_count: int = 15,
    max_distance: float | None = None,
    fit_anisotropy: bool = False,
) -> Result:
    """Fit a covariance model to wells. Whatever is not given of it is fitted.

    Layers: `output`, which other functions take as `variogram`, `lags`, `directions` and `errors`.
    """
    run = Run("fit_variogram", locals())
    layer = VectorInput(run, "input")
    frame = Frame.for_new_grid(run, layer.crs, layer.corners())
    wells = read_measurements(layer, frame)
    known = replace(wells.known, anisotropy=None) if fit_anisotropy else wells.known
    lags = measure_lags(wells.samples, lag_count, max_distance, known.azimuth, run)
    found = study(wells.samples, known, lags, progress=run)

    finding, setting = findings.of_model(found, frame.unit), frame.setting()
    run.tell(finding, findings.cautions(found))
    return run.result(
        {
            "output": Layer.of_table(saved.table(found.model, wells.samples, frame.metres)),
            "lags": Layer.of_table(tables.lags(lags, found.model)),
            "directions": Layer.of_table(tables.directions(lags)),
            "errors": frame.points(tables.errors(found, wells.names), wells.samples.points),
        },
        tables.numbers(found),
        lambda inputs: pages.variogram_page(
            finding, found, lags, wells.names, setting, inputs, run
        ),
    )


@checked
def krige_plume(
    input: Features,
    domain: Features,
    *,
    field: str = "value",
    cell_size: float | None = None,
    variogram: Features | None = None,
    standard: float | None = None,
    background: float | None = None,
    transform: str = "logarithm",
    model: str = "exponential",
    trend: str = "constant",
    sill: float | None = None,
    range: float | None = None,
    nugget: float | None = None,
    anisotropy: float | None = None,
    azimuth: float = 0.0,
    floor: float | None = None,
    far_field: str = "automatic",
    neighbours: int | None = None,
    block: bool = False,
    hold: bool = True,
) -> Result:
    """Map a plume from wells.

    Layers: `output`, `variance` and, with a `standard`, `exceedance`. `far_field` is "automatic",
    "clean" or "mean".
    """
    run = Run("krige_plume", locals())
    layer = VectorInput(run, "input")
    site = GriddedDomain.read(run, layer, other_limits=False)
    wells = read_measurements(layer, site.frame, site.corners)
    found = study_plume(wells.samples, wells.known, background, neighbours, run)
    analyte = found.mapped(wells.analyte.with_standard(standard))
    plume = map_plume(found, site.grid, site.mask, analyte.standard, hold, block, run)

    setting = site.setting()
    finding = findings.of_plume(found, plume, wells.label, analyte, site.frame.unit)
    run.tell(finding, findings.map_cautions(found, plume, wells.known, analyte))
    labels = findings.band_labels(plume, wells.label)
    layers = {
        "output": site.raster(plume.estimate, labels[0], analyte=analyte),
        "variance": site.raster(plume.variance, labels[1]),
    }
    if plume.exceedance is not None:
        label = tr("Probability of exceeding {standard}", standard=plume.standard)
        layers["exceedance"] = site.raster(plume.exceedance, label)
    return run.result(
        layers,
        tables.plume_numbers(found, plume),
        lambda inputs: pages.plume_page(finding, found, plume, wells.label, setting, inputs, run),
    )
