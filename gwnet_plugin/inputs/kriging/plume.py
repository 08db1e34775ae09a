"""The user's wells kriged over the domain, with the maps that go out."""

from __future__ import annotations

from dataclasses import dataclass

from ...core.analyte import Analyte
from ...core.kriging.fitted import FittedKriging, fit_plume_kriging
from ...core.kriging.measurements import Measurements
from ...core.kriging.plume import KrigedPlume, map_plume
from ...core.text import tr
from ...job import Job, Outputs
from ..domain import GriddedDomain


@dataclass(frozen=True, eq=False)
class KrigedWells:
    domain: GriddedDomain
    fitted: FittedKriging
    plume: KrigedPlume
    analyte: Analyte

    @classmethod
    def of(
        cls, job: Job, wells: Measurements, domain: GriddedDomain, background: float | None
    ) -> KrigedWells:
        """A job that lacks the advanced settings of “Krige a plume” gets their defaults."""
        known, neighbours = wells.settings.known, job.optional_integer("NEIGHBOURS")
        fitted = fit_plume_kriging(wells.samples, known, background, neighbours, job.part(0, 0.15))
        analyte = fitted.mapped(wells.analyte.with_standard(job.optional_number("STANDARD")))
        hold, block = job.value("HOLD") is None or job.flag("HOLD"), job.flag("BLOCK")
        progress = job.part(0.15, 0.95)
        plume = map_plume(fitted, domain.grid, domain.mask, analyte.standard, hold, block, progress)
        return cls(domain, fitted, plume, analyte)

    def write(self, job: Job, outputs: Outputs, estimate: str, variance: str) -> None:
        """`estimate` and `variance` label their bands."""
        domain, plume = self.domain, self.plume
        outputs.raster("OUTPUT", domain.raster(plume.estimate, estimate, self.analyte))
        outputs.raster("VARIANCE", domain.raster(plume.variance, variance))
        if plume.exceedance is not None:
            probability = tr("Probability of exceeding {standard}", standard=plume.standard)
            outputs.raster("EXCEEDANCE", domain.raster(plume.exceedance, probability))
        elif outputs.wanted("EXCEEDANCE"):
            job.say(tr("No probability of exceedance is mapped, because STANDARD is not set."))
