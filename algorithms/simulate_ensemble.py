"""gwnet:simulateensemble"""

from __future__ import annotations

from contextlib import closing
from typing import Any

from .. import __version__
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import named_analyte
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.ensembles import spread as usual
from ..gwnet_plugin.inputs.kriging import parameters as of_kriging
from ..gwnet_plugin.inputs.transport import parameters as shared
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs

_USUAL_CELLS = 2_500


class SimulateEnsemble(Algorithm):
    group, manual = "ensemble", "ensembles.md"
    positional = ("DOMAIN", "SOURCES", "OUTPUT")

    def title(self) -> str:
        return tr("Simulate an ensemble of plumes")

    def explain(self) -> list[str]:
        return [
            tr("Simulates many plumes in random aquifers, to show where the plume may be."),
            tr(
                "Set the model up as in “Simulate a plume”. The conductivity varies log-normally "
                "about the value or the raster that you give, and takes the measured values where "
                "there are any. The sources may grow, vary in time, or leak at a random place."
            ),
            tr(
                "A source's mass rate, the flow direction and the mean conductivity are taken as "
                "first guesses, and vary between the realizations. Set the spread of one that you "
                "know to 0."
            ),
            tr(
                "The ensemble is a NetCDF file. If a run is cancelled or killed, run it again "
                "with the same inputs and the same file name, and it goes on where it stopped."
            ),
            tr(
                "Method: Herrera, Guarnaccia and Pinder, on the design of groundwater quality "
                "sampling networks."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            common.domain(),
            common.cell_size(_USUAL_CELLS),
            *shared.model(conductivity=None),
            shared.time_count(),
            declare.number(
                "REALIZATIONS",
                tr("Number of realizations"),
                tr("The report says how much sampling error is left."),
                200,
                least=2,
                most=1_000_000,
                whole=True,
            ),
            *_variation(),
            *_spreads(),
            shared.standard(),
            *declare.advanced(
                *shared.analyte(),
                *_source_noise(),
                declare.number(
                    "NUGGET",
                    tr("Nugget of ln K"),
                    tr("The variance between cells side by side."),
                    least=0,
                ),
                of_kriging.shape(),
                *of_kriging.direction(),
                *shared.fine_points(),
                shared.stride(),
                common.seed(),
                declare.number(
                    "THREADS",
                    tr("Threads"),
                    tr("0 gives one to each core, up to 4. The result is the same."),
                    0,
                    least=0,
                    most=256,
                    whole=True,
                ),
                declare.text(
                    "SCHEDULER",
                    tr("Address of a Dask scheduler"),
                    tr(
                        "The realizations then run on its workers, which must be able to import "
                        "gwnet."
                    ),
                ),
            ),
            *shared.ensemble_outputs(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            **shared.ensemble_numbers(),
            "RESUMED": tr("Realizations taken over from an earlier run"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.inputs.transport.layers import advising
        from ..gwnet_plugin.inputs.transport.limits import RunSize

        with advising(job, _USUAL_CELLS, RunSize.of_ensemble(job)):
            return self._simulate(job, outputs)

    def _simulate(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.ensembles import workers
        from ..gwnet_plugin.core.ensembles.ensemble import EnsembleStatistics, thinned
        from ..gwnet_plugin.core.ensembles.monte_carlo import MonteCarlo, SourceNoise
        from ..gwnet_plugin.core.ensembles.spread import ParameterSpread
        from ..gwnet_plugin.core.transport.model import output_times
        from ..gwnet_plugin.files.ensembles.writer import EnsembleWriter
        from ..gwnet_plugin.inputs.ensembles.conductivities import ConductivityStatistics
        from ..gwnet_plugin.inputs.ensembles.statistics import layout_in, write_statistics
        from ..gwnet_plugin.inputs.transport.layers import read_scenario
        from ..gwnet_plugin.report.ensembles import findings, page

        if address := job.text("SCHEDULER").strip():
            job.host.require("distributed")
        sources = VectorInput(job, "SOURCES")
        domain = GriddedDomain.read(job, sources, _USUAL_CELLS)
        varied = ConductivityStatistics.read(job, domain)
        scenario = read_scenario(job, domain, sources, varied.conductivity)
        spreads = usual.read_spreads(job, 0 if varied.cells is None else len(varied.cells))
        study = MonteCarlo(
            scenario.model,
            output_times(job.number("DURATION"), job.integer("TIME_COUNT")),
            job.integer("REALIZATIONS"),
            varied.covariance,
            SourceNoise(*map(job.number, ("SOURCE_TREND", "SOURCE_VARIANCE", "SOURCE_SCALE"))),
            job.flag("RANDOM_LEAK"),
            varied.cells,
            varied.known,
            job.integer("STRIDE"),
            job.integer("SEED"),
            ParameterSpread(*spreads, scenario.plane, scenario.implied, job.given("SOURCE_SPREAD")),
        )
        job.tell([], findings.cautions_of_study(study, varied.fitted))
        analyte = named_analyte(job, job.text("ANALYTE"), job.text("UNIT"))
        stored = domain.frame.in_crs(thinned(domain.grid, study.stride)[0])
        layout = layout_in(domain.frame, stored, study.times, analyte)
        statistics, path = EnsembleStatistics(layout, analyte.standard), outputs.place_of("OUTPUT")
        notes = {"source": f"gwnet {__version__} simulateensemble, seed {study.seed}"}
        file = EnsembleWriter(
            path.with_name(f"{path.name}.{study.fingerprint()}.partial"), layout, study.count, notes
        )

        with file.resumable(study.batch_size, study.count, statistics, job) as first:
            resumed, part = file.count, Part(job, 0.0, 0.95)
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
        write_statistics(job, outputs, statistics, domain.frame)
        outputs.report(
            lambda: page.page(
                finding, statistics, study, varied.fitted, setting, job.provenance(), job
            )
        )
        return {**findings.numbers(statistics), "RESUMED": resumed}


def _variation() -> list[declare.Parameter]:
    return [
        declare.number(
            "SILL",
            tr("Variance of ln K (partial sill)"),
            tr(
                "0.25 is a uniform sand, and 2 a very mixed one. If not set, it is fitted to the "
                "measurements. 0 is no variation, and makes 0 the default of the three spreads."
            ),
            least=0,
        ),
        declare.positive(
            "RANGE",
            tr("Practical range of ln K"),
            tr(
                "For the exponential model, three times the integral scale. If not set, it is "
                "fitted to the measurements."
            ),
            decimals=2,
        ),
        declare.layer(
            "MEASUREMENTS",
            tr("Measured conductivities"),
            tr("Every realization takes these values in their cells."),
            declare.POINTS,
            optional=True,
        ),
        declare.field(
            "MEASUREMENT_FIELD",
            tr("Conductivity field"),
            tr("In the unit of the CRS a day. By default, “k”."),
            "MEASUREMENTS",
        ),
        declare.flag(
            "RANDOM_LEAK",
            tr("Leak at a random place in the sources"),
            tr(
                "Each realization has one source cell, drawn from all of them, with its source's "
                "full strength."
            ),
        ),
    ]


def _spreads() -> list[declare.Parameter]:
    texts = {
        "SOURCE_SPREAD": (
            tr("Spread of the source strength (standard deviation of ln)"),
            tr(
                "The given strength is the median. By default {usual}, a factor of 2, for a mass "
                "rate; and 0 for a concentration, or where the sources vary in time.",
                usual=usual.USUAL_SOURCE,
            ),
        ),
        "AZIMUTH_SPREAD": (
            tr("Spread of the flow direction (standard deviation, degrees)"),
            tr(
                "By default {usual}. Lines or a raster of heads are never turned.",
                usual=usual.USUAL_AZIMUTH,
            ),
        ),
        "CONDUCTIVITY_SPREAD": (
            tr("Spread of the mean conductivity (standard deviation of ln)"),
            tr(
                "By default {usual}, and less the more measurements there are.",
                usual=usual.USUAL_CONDUCTIVITY,
            ),
        ),
    }
    return [
        declare.number(name, *words, least=0, most=usual.MOST[name], decimals=2)
        for name, words in texts.items()
    ]


def _source_noise() -> list[declare.Parameter]:
    return [
        declare.number(
            "SOURCE_TREND",
            tr("Trend of ln source strength (a year)"),
            tr("0.7 doubles the sources each year."),
            0.0,
            decimals=3,
        ),
        declare.number(
            "SOURCE_VARIANCE",
            tr("Variance of ln source strength"),
            tr("Each source varies on its own, about a median of its given strength."),
            0.0,
            least=0,
            most=25,
            decimals=3,
        ),
        declare.number(
            "SOURCE_SCALE",
            tr("Correlation time of the sources (days)"),
            tr("Over this time, the correlation falls to 1/e."),
            11.0,
            least=0,
            decimals=2,
        ),
    ]
