"""The user's layers and aims as the site, the candidates and the options of a kriging design."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.attributes import Points, likely_value_field
from ...core.errors import InputError, check_any_place
from ...core.kriging.covariance import Covariance
from ...core.kriging.fitted import FittedKriging, fit_kriging
from ...core.kriging.transforms import TransformScale
from ...core.kriging_design.options import USUAL_WELLS, Criterion, DesignOptions
from ...core.kriging_design.site import KrigingSite
from ...core.lab_results.well_results import WellResults
from ...core.setting import Setting
from ...core.text import listed, rounded, tr
from ...job import Area, Job
from ..aquifers import once_each
from ..candidates import OfferedPoints, offered_cells, read_exclusions
from ..domain import GriddedDomain
from ..kriging.measurements import read_measurements
from ..kriging.settings import read_settings
from ..lab_results.choice import of_one_analyte, of_one_aquifer
from ..lab_results.concentrations import read_layer
from ..lab_results.fields import field_named, value_field
from ..rasters import RasterInput
from ..vectors import VectorInput
from .weights import read_weights


@dataclass(frozen=True, eq=False)
class KrigingDesignInputs:
    """`fitted` is None where the model was given, and `scale` where nothing tells it."""

    job: Job
    domain: GriddedDomain
    site: KrigingSite
    fitted: FittedKriging | None
    scale: TransformScale | None
    exclusions: Area
    target: Area

    @classmethod
    def read(cls, job: Job, usual_cells: int) -> KrigingDesignInputs:
        layer = VectorInput(job, "EXISTING_WELLS")
        domain = GriddedDomain.read(job, layer, usual_cells)
        settings = read_settings(job, domain.frame)
        known, error = settings.known, job.number("ERROR_SD")
        fitted, scale = None, settings.scale
        if job.text("FIELD") or known.sill is None or known.range is None:
            existing, fitted = _fit(job, layer, domain)
            model = fitted.model
        else:
            existing = _existing(job, layer, domain)
            model = Covariance(
                known.shape,
                known.sill,
                known.range,
                known.nugget or 0.0,
                known.anisotropy or 1.0,
                known.azimuth,
            )
        if error and (known.nugget is None or job.given("VARIOGRAM")):
            model = replace(model, nugget=max(model.nugget - error**2, 0.0))
            message = tr(
                "A fitted nugget includes the error of measuring. Without it, {nugget} is left.",
                nugget=rounded(model.nugget),
            )
            job.say(message)
        criterion = job.option(Criterion, "CRITERION")
        target = VectorInput(job, "TARGET_AREA").area(domain.frame.crs)
        weights = read_weights(job, domain, target, criterion)
        site = KrigingSite(
            domain.grid, domain.mask, weights, existing, model, criterion, settings.trend, error
        )
        exclusions = read_exclusions(job, domain.frame, domain.area)
        told = fitted is not None or job.given("VARIOGRAM")
        return cls(job, domain, site, fitted, scale if told else None, exclusions, target)

    def candidates(self) -> tuple[np.ndarray, np.ndarray | None, list[int] | None]:
        """Return the places on offer, their costs if any, and their feature ids if any."""
        job, domain, layer = self.job, self.domain, VectorInput(self.job, "CANDIDATES")
        cost_field, usual = layer.field("COST_FIELD"), job.value("WELL_COST")
        if cost_field and job.given("COST_RASTER"):
            raise InputError(tr("Give either this or COST_FIELD, not both."), "COST_RASTER")
        if job.given("CANDIDATES"):
            offered = OfferedPoints.read(
                layer, cost_field, domain.frame, domain.area, self.exclusions
            )
            points, costs, ids = offered.usable()
            features = list(map(int, ids))
            if cost_field:
                return points, costs, features
        else:
            allowed = domain.mask & ~self.exclusions.mask(domain.frame.in_crs(domain.grid))
            points, features = offered_cells(job, domain.grid, allowed, domain.frame.unit), None
        check_any_place(len(points))
        if job.given("COST_RASTER"):
            return points, self._raster_costs(points, usual, features), features
        return points, None if usual is None else np.full(len(points), usual), features

    def setting(self) -> Setting:
        return self.domain.frame.setting(self.domain.area.rings(), self.exclusions.rings())

    def target_rings(self) -> list[np.ndarray]:
        return [self.domain.frame.to_working(ring) for ring in self.target.rings()]

    def _raster_costs(
        self, points: np.ndarray, usual: float | None, features: list[int] | None
    ) -> np.ndarray:
        costs = RasterInput(self.job, "COST_RASTER").at(points, self.domain.frame)
        if usual is not None:
            costs[np.isnan(costs)] = usual
        if len(bad := np.flatnonzero(~(costs >= 0) | np.isinf(costs))):
            x, y = self.domain.frame.from_working(points[bad[0]])
            where = f"{x:.8g}, {y:.8g}"
            if features:
                where = tr("features {ids}", ids=listed([features[at] for at in bad]))
            message = tr(
                "The cost is negative or empty at {count} candidate(s), such as {where}. Give "
                "costs of 0 or more, or exclude those places; WELL_COST stands in for empty ones.",
                count=len(bad),
                where=where,
            )
            raise InputError(message, "COST_RASTER")
        return costs


def _existing(job: Job, layer: VectorInput, domain: GriddedDomain) -> np.ndarray:
    """Return the wells of one aquifer. Any results that they have tell which holds the plume."""

    def read(quiet: Job, wells: Points) -> WellResults:
        field = field_named(layer.field_names, value_field(layer.field_names) or "value", "FIELD")
        return read_layer(quiet, wells, field, layer.name)

    wells = of_one_analyte(job, layer.wells(domain.frame, domain.corners))
    wells = of_one_aquifer(job, wells, layer.name, read, measured=False)[0]
    return once_each(wells).coordinates


def _fit(job: Job, layer: VectorInput, domain: GriddedDomain) -> tuple[np.ndarray, FittedKriging]:
    """Return all the existing wells, and the model from those that have a value."""
    if not job.text("FIELD") and not likely_value_field(layer.field_names):
        message = tr(
            "The design needs a covariance model. Give SILL and RANGE, or a VARIOGRAM table, or "
            "EXISTING_WELLS with a FIELD to fit it from."
        )
        raise InputError(message, "RANGE" if job.given("SILL") else "SILL")
    try:
        wells = read_measurements(layer, domain.frame, domain.corners)
        fitted = fit_kriging(wells.samples, wells.settings.known, progress=job.part(0.0, 0.05))
    except InputError as error:
        name = layer.name if error.parameter == "INPUT" else error.parameter
        raise InputError(str(error), name) from None
    if np.isnan(wells.results.values).any():
        job.say(tr("Wells with no value play no part in the fit, but do count as existing wells."))
    return wells.wells.coordinates, fitted


def read_options(job: Job) -> DesignOptions:
    options = DesignOptions(
        job.optional_number("LOSS"),
        job.optional_number("BUDGET"),
        job.optional_integer("NEW_WELLS"),
        job.optional_number("TARGET_VARIANCE"),
    )
    if options == DesignOptions():
        options = DesignOptions(new_wells=USUAL_WELLS)
        job.say(tr("No number of wells, budget, target or loss is set, so ten wells are sited."))
    return options
