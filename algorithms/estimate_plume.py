from __future__ import annotations

from .. import __version__
from ..gwnet_plugin.core.errors import InputError
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.estimation import parameters as estimation
from ..gwnet_plugin.inputs.flow_direction import flow_parameters
from ..gwnet_plugin.inputs.kriging import parameters as kriging
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare


class EstimatePlume(Algorithm):
    """Maps a plume from wells, with the probability that each place exceeds the standard.

    It makes many equally likely plumes that honour the wells. A non-detect counts as an upper
    limit, and far from the wells the water is at background. It needs no variogram or other
    setting; the sources and the direction of flow help where you know them.

    You get the area above the standard and the dissolved mass, each with a 90% interval, and the
    contour at the standard with its band of doubt. The report checks the estimate on wells left
    out, and says in which directions no clean well bounds the plume yet.

    The raster is ready for “Add wells to a network”, and the ensemble for “Delineate a plume”.
    """

    title = "Estimate a plume and its uncertainty"
    group, manual = "plume", "estimation.md"
    numbers = {
        "AREA_ABOVE": "Area estimated above the standard",
        "AREA_LOW": "Low end of the area's 90% interval",
        "AREA_HIGH": "High end of the area's 90% interval",
        "MASS": "Dissolved mass (kg, where the units are known)",
        "MASS_LOW": "Low end of the mass's 90% interval",
        "MASS_HIGH": "High end of the mass's 90% interval",
    }

    def declare(self) -> list[Parameter]:
        return [
            *kriging.measurements(),
            common.domain(),
            common.cell_size(),
            estimation.standard(),
            estimation.sources(),
            *flow_parameters(),
            estimation.thickness(),
            common.porosity("For the mass only. A fraction, above 0 and up to 1.", 0.3),
            *declare.advanced(
                common.analyte_choice(),
                common.aquifer(),
                estimation.unit(),
                estimation.realizations(),
                kriging.same_place(),
                *estimation.kriging_instead(),
                common.seed(),
            ),
            *estimation.outputs(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.estimation.estimate import estimate_plume
        from ..gwnet_plugin.core.estimation.summary import summarise
        from ..gwnet_plugin.inputs.ensembles.link import linked
        from ..gwnet_plugin.inputs.estimation import layers, site, survey
        from ..gwnet_plugin.report.estimation import findings, page, tables

        layer = VectorInput(job, "INPUT")
        domain = GriddedDomain.read(job, layer)
        if job.text("KRIGING") == "always" or job.given("KRIGING_BACKGROUND"):
            return self._kriged(job, outputs, layer, domain)
        try:
            wells = survey.read_survey(layer, domain)
            domain = site.fine_enough(job, domain, wells)
            knowledge = site.read_knowledge(job, domain, wells)
            water = site.read_water(job, domain.frame, wells.analyte)
            count, seed = job.integer("REALIZATIONS"), job.integer("SEED")
            estimate = estimate_plume(
                wells.survey, domain.grid, domain.mask, knowledge, count, seed, job.part(0.0, 0.85)
            )
        except InputError as refusal:
            of_the_wells = refusal.parameter in ("INPUT", "STANDARD", "CELL_SIZE")
            if job.text("KRIGING") == "never" or not of_the_wells:
                raise
            instead = tr("The plume is kriged instead, with no intervals and no ensemble.")
            job.warn(f"{refusal} {instead}", refusal.parameter)
            return self._kriged(job, outputs, layer, domain)
        summary = summarise(wells, knowledge, estimate, domain.grid, water, job.part(0.85, 0.92))

        job.tell(findings.finding(summary, domain.frame.unit), findings.cautions(summary))
        if outputs.wanted("ENSEMBLE"):
            path, source = outputs.scratch("ENSEMBLE"), f"gwnet {__version__} estimateplume"
            layers.write_ensemble(path, summary, domain, source, job.part(0.92, 0.96))
        for name, raster in layers.rasters(summary, domain):
            outputs.raster(
                name, linked(raster, outputs, job.part(0.96, 0.96)) if name == "OUTPUT" else raster
            )
        if wells.analyte.standard and outputs.wanted("CONTOUR"):
            areas, shapes = layers.contour_zones(job, summary, domain, wells.analyte.standard)
            outputs.table("CONTOUR", tables.zones(areas, wells.analyte), shapes)
        outputs.report(lambda: page.page(job, summary, domain.setting()))
        return tables.numbers(summary)

    def _kriged(
        self, job: Job, outputs: Outputs, layer: VectorInput, domain: GriddedDomain
    ) -> Numbers:
        """Give the maps and the report of “Krige a plume” at its defaults."""
        from ..gwnet_plugin.core.kriging.transforms import TransformScale
        from ..gwnet_plugin.inputs.kriging.measurements import read_measurements
        from ..gwnet_plugin.inputs.kriging.plume import KrigedWells
        from ..gwnet_plugin.report.kriging import findings, pages

        wells = read_measurements(layer, domain.frame, domain.corners, TransformScale.LOGARITHM)
        kriged = KrigedWells.of(job, wells, domain, job.optional_number("KRIGING_BACKGROUND"))
        fitted, plume, analyte = kriged.fitted, kriged.plume, kriged.analyte
        if any(map(job.given, ("SOURCES", "FLOW_AZIMUTH", "WATER_LEVELS", "HEAD_RASTER"))):
            job.say(tr("Kriging does not use the sources or the direction of flow."))

        finding = findings.of_plume(fitted, plume, wells.label, analyte, domain.frame.unit)
        job.tell(finding, findings.map_cautions(fitted, plume, wells.settings.known, analyte))
        kriged.write(job, outputs, *findings.band_labels(plume, wells.label))
        outputs.report(lambda: pages.plume_page(job, fitted, plume, wells.label, domain.setting()))
        return {**dict.fromkeys(self.numbers), "AREA_ABOVE": plume.area_above}
