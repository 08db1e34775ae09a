from __future__ import annotations

from contextlib import closing

from .. import __version__
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import analyte_parameters, named_analyte
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.ensembles import parameters as ensembles
from ..gwnet_plugin.inputs.kriging import parameters as kriging
from ..gwnet_plugin.inputs.transport import parameters as transport
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare

_USUAL_CELLS = 2_500


class SimulateEnsemble(Algorithm):
    """Simulates many plumes in random aquifers, to show where the plume may be.

    Set the model up as in “Simulate a plume”. The conductivity varies log-normally about the value
    or the raster that you give, and takes the measured values where there are any. The sources may
    grow, vary in time, or leak at a random place.

    A source's mass rate, the flow direction and the mean conductivity are taken as first guesses,
    and vary between the realizations. Set the spread of one that you know to 0.

    The ensemble is a NetCDF file. If a run is cancelled or killed, run it again with the same
    inputs and the same file name, and it goes on where it stopped.

    Method: Herrera, Guarnaccia and Pinder, on the design of groundwater quality sampling networks.
    """

    title = "Simulate an ensemble of plumes"
    group, manual = "ensemble", "ensembles.md"
    positional = ("DOMAIN", "SOURCES", "OUTPUT")
    numbers = {**ensembles.numbers(), "RESUMED": "Realizations taken over from an earlier run"}

    def declare(self) -> list[Parameter]:
        return [
            common.domain(),
            common.cell_size(_USUAL_CELLS),
            *transport.model(conductivity=None),
            transport.time_count(),
            declare.whole_number(
                "REALIZATIONS",
                "Number of realizations",
                "The report says how much sampling error is left.",
                200,
                least=2,
                most=1_000_000,
            ),
            *ensembles.variation(),
            *ensembles.spreads(),
            transport.standard(),
            *declare.advanced(
                *analyte_parameters(),
                *ensembles.source_noise(),
                declare.number(
                    "NUGGET", "Nugget of ln K", "The variance between cells side by side.", least=0
                ),
                kriging.shape(),
                *kriging.direction(),
                *transport.model_details(),
                ensembles.stride(),
                common.seed(),
                *ensembles.workers(),
            ),
            *ensembles.outputs(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.ensembles import workers
        from ..gwnet_plugin.core.ensembles.ensemble import EnsembleStatistics, thinned
        from ..gwnet_plugin.files.ensembles.writer import EnsembleWriter
        from ..gwnet_plugin.inputs.ensembles.conductivities import ConductivityStatistics
        from ..gwnet_plugin.inputs.ensembles.monte_carlo import read_monte_carlo, read_run_size
        from ..gwnet_plugin.inputs.ensembles.placement import layout_in, statistic_rasters
        from ..gwnet_plugin.inputs.transport.advice import advising
        from ..gwnet_plugin.inputs.transport.scenario import read_scenario
        from ..gwnet_plugin.report.ensembles import findings, page

        if address := job.text("SCHEDULER").strip():
            job.host.require("distributed")
        sources = VectorInput(job, "SOURCES")
        domain = GriddedDomain.read(job, sources, _USUAL_CELLS)
        frame, varied = domain.frame, ConductivityStatistics.read(job, domain)
        with advising(job, _USUAL_CELLS, read_run_size(job)):
            scenario = read_scenario(job, domain, sources, varied.conductivity)
            study = read_monte_carlo(job, scenario, varied)
            job.tell([], findings.cautions_of_study(study, varied.fitted))
            analyte = named_analyte(job)
            stored = frame.in_crs(thinned(domain.grid, study.stride)[0])
            layout = layout_in(frame, stored, study.times, analyte)
            statistics = EnsembleStatistics(layout, analyte.standard)
            notes = {"source": f"gwnet {__version__} simulateensemble, seed {study.seed}"}
            path = outputs.place_of("OUTPUT")
            unfinished = path.with_name(f"{path.name}.{study.fingerprint()}.partial")
            file = EnsembleWriter(unfinished, layout, study.count, notes)

            with file.resumable(study.batch_size, study.count, statistics, job) as first:
                resumed, part = file.count, job.part(0.0, 0.95)
                run = (
                    workers.on_dask(study, first, address, part)
                    if address
                    else workers.on_threads(study, first, job.integer("THREADS"), part)
                )
                with closing(run):
                    for batch in run:
                        file.append(batch, statistics)

        setting = domain.setting()
        finding = [*findings.finding(statistics, setting), *findings.of_study(study, setting.unit)]
        job.tell(finding, findings.cautions(statistics))
        outputs.adopt("OUTPUT", file.path)
        for name, raster in statistic_rasters(job, statistics, frame, outputs.wanted("EXCEEDANCE")):
            outputs.raster(name, raster)
        outputs.report(lambda: page.page(job, statistics, study, varied.fitted, setting))
        return {**findings.numbers(statistics), "RESUMED": resumed}
