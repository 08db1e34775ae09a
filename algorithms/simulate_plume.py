from __future__ import annotations

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import days
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import analyte_parameters, named_analyte
from ..gwnet_plugin.inputs.domain import USUAL_CELLS, GriddedDomain
from ..gwnet_plugin.inputs.transport import parameters as transport
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare, styles


class SimulatePlume(Algorithm):
    """Simulates groundwater flow, and the plume that sources leave in it.

    Give the sources, and the flow as a direction and a gradient. Lines of fixed head, a head
    raster, a conductivity raster, recharge and pumping wells may be given too. Lengths are in the
    unit of the CRS, and times in days.

    The aquifer is one confined layer. The result has a band for each time, and is ready for “Add
    wells to a network”.
    """

    title = "Simulate a plume"
    group, manual = "plume", "transport.md"
    numbers = {
        **common.band_count(),
        "MAXIMUM": "Highest concentration at the end",
        "MASS_ADDED": "Mass from the sources",
        "MASS": "Mass in the aquifer at the end",
        "BALANCE_ERROR": "Error of the mass balance, as a fraction",
        "STEP_COUNT": "Number of time steps",
    }

    def declare(self) -> list[Parameter]:
        return [
            common.domain(),
            common.cell_size(),
            *transport.model(),
            transport.time_count(),
            *declare.advanced(
                transport.standard(), *analyte_parameters(), *transport.model_details()
            ),
            declare.raster_output(
                "OUTPUT", "Simulated plume", "A band for each time.", style=styles.graded()
            ),
            declare.raster_output(
                "HEADS",
                "Heads",
                "A band for each time. From a gradient, they are relative to the middle of "
                "the grid.",
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.transport.limits import RunSize
        from ..gwnet_plugin.core.transport.model import output_times
        from ..gwnet_plugin.core.transport.plume import simulate_plume
        from ..gwnet_plugin.inputs.transport.advice import advising
        from ..gwnet_plugin.inputs.transport.scenario import read_scenario
        from ..gwnet_plugin.report.transport import pages, plume_findings

        sources = VectorInput(job, "SOURCES")
        domain = GriddedDomain.read(job, sources)
        times = output_times(job.number("DURATION"), job.integer("TIME_COUNT"))
        with advising(job, USUAL_CELLS, RunSize.of_plume(len(times))):
            scenario = read_scenario(job, domain, sources)
            plume = simulate_plume(scenario.model, times, job.part(0.0, 0.95))

        analyte = named_analyte(job)
        setting, standard = domain.setting(), analyte.standard
        finding = plume_findings.finding(plume, analyte, setting.unit)
        job.tell(finding, plume_findings.cautions(plume, scenario))
        labels = [days(time) for time in times]
        outputs.raster("OUTPUT", domain.bands(plume.concentrations, labels, analyte))
        outputs.raster("HEADS", domain.bands(plume.heads, labels))
        outputs.report(lambda: pages.plume_page(job, plume, standard, setting))
        return plume_findings.numbers(plume)
