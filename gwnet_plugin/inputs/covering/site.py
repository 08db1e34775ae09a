"""The user's layers as a site to be covered, its candidates and the wells to score."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core import palette
from ...core.attributes import Points
from ...core.covering.candidates import Candidates, CellCandidates, PointCandidates
from ...core.covering.options import Role
from ...core.covering.plume import DelineatedPlume
from ...core.covering.score import NO_COVER_DATA, CoverClass, NetworkScore
from ...core.covering.site import CoveringSite
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.setting import Setting
from ...core.text import listed, tr
from ...job import Area, Job, RasterOutput
from ..aquifers import wells_of_the_plume
from ..candidates import OfferedPoints, check_budget_has_costs, read_exclusions
from ..concentration import ConcentrationRaster
from ..ensembles.link import follow_link
from ..frame import Frame
from ..rasters import RasterInput
from ..vectors import VectorInput
from .plume import delineate_plume
from .several import SeveralPlumes, plume_bands, with_tabled_standards
from .uncertain import delineate_plumes, read_plumes


@dataclass(frozen=True, eq=False)
class CoveringInputs:
    """`site` is in working coordinates; `grid` and the areas are in the frame's CRS."""

    job: Job
    frame: Frame
    grid: Grid
    plume: DelineatedPlume
    domain: Area
    exclusions: Area
    existing_wells: Points
    supply_wells: Points
    aquifer: str = ""

    @property
    def site(self) -> CoveringSite:
        return self.plume.site

    @classmethod
    def read(cls, job: Job) -> CoveringInputs:
        bands = plume_bands(job)
        given, linked = (None, "") if bands else _raster_and_link(job)
        if bands:
            several = SeveralPlumes.read(job, bands)
            frame, grid, domain = several.frame, several.grid, several.domain
            aquifer = several.aquifer()
            existing, supply = _wells(job, frame, grid, aquifer)
            plume = several.delineate(existing.coordinates, supply.coordinates)
        elif job.given("ENSEMBLE"):
            placed = read_plumes(job, given)
            frame, grid = placed.frame, placed.placed.ensemble.layout.grid
            domain = VectorInput(job, "DOMAIN").domain(frame.crs)
            aquifer = placed.analyte.aquifer or (given.analyte.aquifer if given else "")
            existing, supply = _wells(job, frame, grid, aquifer)
            wells = existing.coordinates, supply.coordinates
            plume = delineate_plumes(job, placed, given, domain, wells)
        else:
            if job.given("TIME"):
                job.warn(tr("It plays no part without an ensemble. Choose a band."), "TIME")
            raster = ConcentrationRaster.read(job)
            if given and job.given("STANDARDS"):
                standard = with_tabled_standards(job, [given], False)[0].standard
                raster = replace(raster, analyte=replace(raster.analyte, standard=standard))
            frame, grid, domain = raster.frame, raster.grid, raster.domain
            aquifer = raster.analyte.aquifer
            existing, supply = _wells(job, frame, grid, aquifer)
            plume = delineate_plume(job, raster, existing.coordinates, supply.coordinates)
            if raster.filled > 100:
                raster.warn_of_little_data(job, extrapolated=False)
        plume = replace(plume, band_used=f"{plume.band_used} {linked}".strip())
        if job.flag("SNAP_EXISTING"):
            site, stayed = plume.site.snapped()
            plume = replace(plume, site=site)
            if stayed:
                message = tr(
                    "{count} well(s) lie far from every node and were not moved.", count=stayed
                )
                job.warn(message, "SNAP_EXISTING")
        exclusions = read_exclusions(job, frame, domain)
        return cls(job, frame, grid, plume, domain, exclusions, existing, supply, aquifer)

    def open_cells(self) -> CellCandidates:
        return CellCandidates(self.site.grid, self.site.nodes & ~self.exclusions.mask(self.grid))

    def candidates(self) -> tuple[Candidates, list[int] | None]:
        """Return the places on offer and, if they are the user's points, each one's feature id."""
        job, layer = self.job, VectorInput(self.job, "CANDIDATES")
        cost_field = layer.field("COST_FIELD")
        check_budget_has_costs(job, cost_field)
        if not job.given("CANDIDATES"):
            return self.open_cells(), None
        offered = OfferedPoints.read(layer, cost_field, self.frame, self.domain, self.exclusions)
        points = PointCandidates.at(self.site.grid, offered.points, offered.costs)
        return replace(points, ids=offered.ids), offered.features

    def wells_to_score(self) -> tuple[np.ndarray, list[str], list[Role]]:
        """Return the places of `WELLS`, their names, and the roles that a field `role` gives."""
        layer = VectorInput(self.job, "WELLS")
        name_field = layer.field("WELL_FIELD") or layer.likely_name_field()
        wells = layer.wells(self.frame, self.grid.corners)
        if not wells.features:
            message = tr("The layer has no wells. Add points, or clear the selection.")
            raise InputError(message, "WELLS")
        names = wells.names(name_field)
        excluded = self.exclusions.contains(self.frame.from_working(wells.coordinates))
        if barred := [name for name, inside in zip(names, excluded) if inside]:
            message = tr(
                "These wells lie in areas closed to drilling: {names}.", names=listed(barred)
            )
            self.job.warn(message, "WELLS")
        words = {name.lower(): values for name, values in wells.values.items()}.get("role", [])
        known = {role.value: role for role in Role}
        roles = [known.get(str(word).strip().lower(), Role.PLUME) for word in words]
        return wells.coordinates, names, roles or [Role.PLUME] * len(names)

    def setting(self) -> Setting:
        """What the report's maps show besides the result."""
        setting = self.frame.setting(self.domain.rings(), self.exclusions.rings())
        return replace(setting, supply_wells=self.supply_wells.coordinates)

    def coverage(self, score: NetworkScore) -> RasterOutput:
        legend = [(cover.label, palette.COVER[cover]) for cover in CoverClass]
        return RasterOutput(
            self.grid, self.frame.crs, [score.cover], [tr("Coverage")], NO_COVER_DATA, legend
        )


def _raster_and_link(job: Job) -> tuple[RasterInput | None, str]:
    """Open any raster, follow its link to an ensemble, and return what there is to say of that."""
    if not job.given("CONCENTRATION"):
        if not job.given("ENSEMBLE"):
            message = tr("This is required, unless ENSEMBLE is given. Give a raster of the plume.")
            raise InputError(message, "CONCENTRATION")
        return None, ""
    raster = RasterInput(job, "CONCENTRATION", "BAND", latest=True)
    if job.given("ENSEMBLE"):
        job.say(tr("The plumes are read from the ensemble, and not from the raster."))
        return raster, ""
    return raster, follow_link(job, raster) if job.flag("LINKED_ENSEMBLE") else ""


def _wells(job: Job, frame: Frame, grid: Grid, aquifer: str) -> list[Points]:
    names = ("EXISTING_WELLS", "SUPPLY_WELLS")
    existing, supply = (VectorInput(job, name).wells(frame, grid.corners) for name in names)
    return [wells_of_the_plume(job, existing, names[0], aquifer), supply]
