"""The plumes of several rasters or bands, on one grid and each with its standard."""

from __future__ import annotations

import copy
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.analyte import Analyte
from ...core.bands import latest_band
from ...core.covering.edge import EdgeBasis, PlumeEdge, above, find_edge
from ...core.covering.inactive import blank_inactive
from ...core.covering.plume import DelineatedPlume
from ...core.covering.several import combined_site
from ...core.covering.site import CoveringSite
from ...core.errors import InputError
from ...core.grid import MOST_CELLS, Grid
from ...core.text import listed, tr
from ...job import Area, Job
from ..frame import Frame, moved, no_overlap
from ..rasters import RasterInput
from ..vectors import VectorInput

_MOST_REFINED_CELLS = 1_000_000


def plume_bands(job: Job) -> list[RasterInput]:
    """Open a band for each analyte of each raster. One plume alone becomes `CONCENTRATION`."""
    rasters = []
    if job.given("CONCENTRATION"):
        rasters.append(RasterInput(job, "CONCENTRATION", "BAND", latest=True))
    layers = job.value("PLUMES") or []
    if job.given("ENSEMBLE"):
        if layers:
            raise InputError(tr("Give either this or ENSEMBLE, not both."), "PLUMES")
        return []
    others = [RasterInput(job, "PLUMES", value=layer, latest=True) for layer in layers]
    if others:
        job.note_layer("PLUMES", listed([at.source.title for at in others], 20), tr("rasters"))
    if len(others) == 1 and not rasters and (job.given("BAND") or len(_bands(others[0])) == 1):
        job.infer("CONCENTRATION", layers[0])
        return []
    bands = rasters if job.given("BAND") else [at for each in rasters for at in _bands(each)]
    bands += [at for each in others for at in _bands(each)]
    distinct = list({(at.source.source, at.band): at for at in bands[::-1]})[::-1]
    bands = [next(at for at in bands if (at.source.source, at.band) == key) for key in distinct]
    if len(bands) == 1 and not rasters:
        job.infer("CONCENTRATION", layers[0])
    return bands if len(bands) > 1 else []


def _bands(raster: RasterInput) -> list[RasterInput]:
    """Of each analyte's bands, take the last time, or else the first band."""
    groups: dict[str, list[int]] = {}
    for band in range(1, len(raster.labels) + 1):
        groups.setdefault(raster.source.analyte(band).name.casefold(), []).append(band)
    chosen = []
    for bands in groups.values():
        latest = latest_band([raster.labels[band - 1] for band in bands])
        chosen.append(copy.copy(raster))
        chosen[-1].band = bands[(latest or 1) - 1]
        if len(bands) > 1 and not latest and (len(groups) > 1 or raster.name == "PLUMES"):
            message = tr(
                "“{layer}” has {count} bands that tell neither their times nor their analytes "
                "apart, so the first is used. Give each plume as a raster of its own.",
                layer=raster.source.title,
                count=len(bands),
            )
            raster.job.warn(message, raster.name)
    return chosen


def with_tabled_standards(job: Job, rasters: Sequence[RasterInput], needed: bool) -> list[Analyte]:
    """Look each analyte up in `STANDARDS`. A raster that names none goes by its own name."""
    from ..site_record.standards import with_standards

    titles = [re.sub(r"(?i)\.(tiff?|asc|nc|img|vrt|grd)$", "", at.source.title) for at in rasters]
    named = [replace(at.analyte, name=at.analyte.name or own) for at, own in zip(rasters, titles)]
    return with_standards(job, named, needed)


@dataclass(frozen=True, eq=False)
class SeveralPlumes:
    """`grid` and `domain` are in the frame's CRS, which is the first raster's."""

    job: Job
    rasters: list[RasterInput]
    analytes: list[Analyte]
    frame: Frame
    domain: Area
    grid: Grid

    @classmethod
    def read(cls, job: Job, rasters: list[RasterInput]) -> SeveralPlumes:
        job.unused(["BACKGROUND", "TIME"], "PLUMES")
        analytes = with_tabled_standards(job, rasters, True)
        if without := listed([each.name for each in analytes if not each.standard], 20):
            if not any(each.standard for each in analytes):
                message = tr("It gives no standard for any of {names}. Give one.", names=without)
                raise InputError(message, "STANDARDS")
            job.say(tr("These have no standard, and were left out: {names}.", names=without))
        rasters = [raster for raster, analyte in zip(rasters, analytes) if analyte.standard]
        if any(raster.source.link for raster in rasters):
            job.say(
                tr("With several plumes, each raster is taken as true, and no ensemble is used.")
            )
        outline = VectorInput(job, "DOMAIN")
        crs = rasters[0].crs_beside(outline.crs)
        domain = outline.domain(crs)
        own = [moved(job, raster.grid.corners, raster.crs, crs) for raster in rasters]
        grid = _common_grid(job, rasters, own, np.vstack(domain.rings()))
        analytes = [each for each in analytes if each.standard]
        return cls(job, rasters, analytes, Frame.around(job, crs, grid.corners), domain, grid)

    def aquifer(self) -> str:
        """Return the aquifer that the rasters carry. One well is screened in one."""
        names = {each.aquifer.casefold(): each.aquifer for each in self.analytes if each.aquifer}
        if len(names) > 1 and self.job.text("AQUIFER").strip() != "*":
            message = tr(
                "The plumes are in several aquifers: {names}. Give those of one, or mix them with "
                "* as the aquifer (AQUIFER).",
                names=listed(list(names.values())),
            )
            raise InputError(message, "PLUMES")
        return next(iter(names.values()), "")

    def delineate(self, existing_wells: np.ndarray, supply_wells: np.ndarray) -> DelineatedPlume:
        """Each plume ends at its standard. Only if none reaches it do they end at lower edges."""
        grid, unit = self.grid.mapped(self.frame.matrix), tr("times the standard")

        def site_by(edge: Callable[[np.ndarray, Analyte], float]) -> CoveringSite:
            plumes = (
                (name, analyte, edge(values, analyte), values)
                for name, analyte, values in zip(self._names(), self.analytes, self._maps(grid))
            )
            return combined_site(grid, plumes, existing_wells, supply_wells)

        site, basis = site_by(lambda _, analyte: analyte.standard or 1.0), EdgeBasis.STANDARD
        if not site.present:
            site, basis, unit = site_by(_own_edge), EdgeBasis.MASS, tr("times the edge")
        if not site.present:
            message = tr("None of the rasters shows a plume in the domain. Check their bands.")
            raise InputError(message, "PLUMES")
        scaled = Analyte(unit=unit, standard=1.0 if basis is EdgeBasis.STANDARD else None)
        return DelineatedPlume(site, scaled, PlumeEdge(1.0, basis), 0.0, None, True, None, "")

    def _names(self) -> list[str]:
        names = [each.name for each in self.analytes]
        return [
            f"{name} ({raster.source.title})" if names.count(name) > 1 else name
            for name, raster in zip(names, self.rasters)
        ]

    def _maps(self, grid: Grid) -> Iterator[np.ndarray]:
        """Yield each raster's values at the centres of the working grid, and NaN off the site."""
        mask = self.domain.mask(self.grid)
        for raster, analyte in zip(self.rasters, self.analytes):
            job, title = self.job, raster.source.title
            corners = moved(job, raster.grid.corners, raster.crs, self.frame.crs)
            cells = np.flatnonzero(mask & _box(self.grid, corners))
            values = np.full(grid.shape, np.nan)
            for start in range(0, len(cells), 250_000):
                some = cells[start : start + 250_000]
                values.ravel()[some] = _sampled(raster, grid.centres(some), self.frame)
            if not np.isfinite(values).any():
                problem = no_overlap(corners, np.vstack(self.domain.rings()))
                raise InputError(f"{title}: {problem}", raster.name)
            # A value that was stored in single precision must not exceed the same standard.
            with np.errstate(over="ignore"):
                single = values.astype(np.float32)
            values = single if np.array_equal(single, values, equal_nan=True) else values
            if warning := blank_inactive(values, mask, 0.0):
                job.warn(f"{title}: {warning}", raster.name)
            if not above(values, analyte.standard or 1.0).any():
                self._keep_small_peak(raster, values, mask)
            yield values

    def _keep_small_peak(self, raster: RasterInput, values: np.ndarray, mask: np.ndarray) -> None:
        """A plume smaller than a cell could fall between the centres, so its peak is put in."""
        outline = moved(self.job, np.vstack(self.domain.rings()), self.frame.crs, raster.crs)
        corners = moved(
            self.job, self.grid.window(slice(0, 1), slice(0, 1)).corners, self.frame.crs, raster.crs
        )
        if _area(corners) < 1.5 * raster.grid.cell_area:
            return
        own, fine = raster.read_around(outline)
        blank_inactive(fine, np.isfinite(fine), 0.0)
        peak = np.nanargmax(fine)
        place = moved(self.job, own.centres(np.array([peak])), raster.crs, self.frame.crs)
        if (cell := self.grid.cells_at(place)[0]) >= 0 and mask.ravel()[cell]:
            values.ravel()[cell] = fine.ravel()[peak]


def _sampled(raster: RasterInput, points: np.ndarray, frame: Frame) -> np.ndarray:
    """Points in a corner of a turned raster's box may all miss it."""
    own = moved(raster.job, frame.from_working(points), frame.crs, raster.crs)
    inside, values = raster.grid.cells_at(own) >= 0, np.full(len(points), np.nan)
    if inside.any():
        values[inside] = raster.at(points[inside], frame)
    return values


def _own_edge(values: np.ndarray, analyte: Analyte) -> float:
    """A raster with no tail ends at zero, and a hundredth of its peak stands in for that."""
    known = values[np.isfinite(values)]
    return find_edge(known, analyte).level or max(float(known.max()), 0.0) / 100 or 1.0


def _area(corners: np.ndarray) -> float:
    return abs(float(np.linalg.det(corners[[1, 3]] - corners[0])))


def _span(grid: Grid, points: np.ndarray) -> np.ndarray:
    """Return the first column and row that points reach, and those after the last."""
    places = grid.locate(points) + 0.5
    ends = np.floor(places.min(axis=0) + 1e-6), np.ceil(places.max(axis=0) - 1e-6)
    return np.array(ends).astype(np.int64)


def _box(grid: Grid, corners: np.ndarray) -> np.ndarray:
    """Mark the cells round some corners, with room for sides that bend in another CRS."""
    first, last = _span(grid, corners)
    first, last = np.maximum([first - (last - first) // 20, last + (last - first) // 20], 0)
    marks = np.zeros(grid.shape, dtype=bool)
    marks[first[1] : last[1], first[0] : last[0]] = True
    return marks


def _common_grid(
    job: Job, rasters: Sequence[RasterInput], corners: Sequence[np.ndarray], outline: np.ndarray
) -> Grid:
    """Carry the first raster's cells over all that lie in the domain, as fine as the finest."""
    first, (low, high) = rasters[0].grid, _span(rasters[0].grid, outline)
    spans = np.array([_span(first, each) for each in corners]).clip(low, high)
    for raster, own, (start, stop) in zip(rasters, corners, spans):
        if (stop <= start).any():
            raise InputError(f"{raster.source.title}: {no_overlap(own, outline)}", raster.name)
    (left, top), (right, bottom) = (
        spans[:, 0].min(axis=0).tolist(),
        spans[:, 1].max(axis=0).tolist(),
    )
    grid = first.window(slice(top, bottom), slice(left, right))
    most = min(max(_MOST_REFINED_CELLS, 2 * int(np.ptp(spans[0], axis=0).prod())), MOST_CELLS)
    if grid.size > most:
        grid = grid.coarsened(math.ceil(math.sqrt(grid.size / most)))
    else:
        finest = min(_area(own) / raster.grid.size for raster, own in zip(rasters, corners))
        wanted = round(math.sqrt(grid.cell_area / finest))
        grid = grid.refined(max(min(wanted, math.isqrt(_MOST_REFINED_CELLS // grid.size)), 1))
    if grid.axes.tolist() != first.axes.tolist():
        job.say(tr("The plumes are laid on one grid of {count} cells.", count=float(grid.size)))
    return grid
