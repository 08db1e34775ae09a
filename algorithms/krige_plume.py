"""gwnet:krigeplume"""

from __future__ import annotations

from typing import Any

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.gis import parameters as declare
from ..gwnet_plugin.gis import styles
from ..gwnet_plugin.gis.algorithm import Algorithm
from ..gwnet_plugin.gis.domain import GriddedDomain
from ..gwnet_plugin.gis.geostatistics import parameters as shared
from ..gwnet_plugin.gis.job import Job
from ..gwnet_plugin.gis.outputs import Outputs
from ..gwnet_plugin.gis.vectors import VectorInput


class KrigePlume(Algorithm):
    identifier, group_id = "krigeplume", "plume"

    def displayName(self) -> str:
        return tr("Krige a plume")

    def explain(self) -> list[str]:
        return [
            tr("Makes a concentration raster from wells, with its uncertainty."),
            tr(
                "The variogram is fitted unless you give it, as numbers or as the table of “Fit a "
                "variogram”. With a transform, the estimate is the median concentration, and the "
                "variance is on the transformed scale."
            ),
            tr(
                "Far from every well, kriging returns to the wells' mean, which may be well above "
                "background. Set a background concentration to make it return to that instead."
            ),
            tr(
                "The raster is ready for “Add wells to a network”. Set BACKGROUND there, since a "
                "kriged plume is nowhere zero."
            ),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            *shared.measurements(),
            declare.domain(),
            declare.cell_size(),
            *shared.assumptions(),
            shared.variogram_table(),
            declare.number(
                "STANDARD",
                tr("Standard to map the chance of exceeding"),
                tr("A concentration, in the unit of the field."),
            ),
            shared.background(),
            *declare.advanced(
                *shared.covariance(),
                *shared.fine_points(),
                declare.number(
                    "NEIGHBOURS",
                    tr("Nearest wells to use"),
                    tr("By default all, or the nearest 32 where there are more than 1,500."),
                    least=0,
                    whole=True,
                ),
                declare.flag(
                    "BLOCK",
                    tr("Estimate cell averages"),
                    tr(
                        "Block kriging over each cell, in place of its centre. With a transform, "
                        "the average is of the transformed values."
                    ),
                ),
                declare.flag(
                    "HOLD",
                    tr("Keep estimates near the data"),
                    tr(
                        "Transformed estimates stay within the range of the data; others within "
                        "one such range beyond it."
                    ),
                    True,
                ),
            ),
            declare.raster_output(
                "OUTPUT", tr("Kriged plume"), tr("The estimate, in the unit of the field.")
            ),
            declare.raster_output(
                "VARIANCE", tr("Kriging variance"), tr("On the scale of the transform.")
            ),
            declare.raster_output(
                "EXCEEDANCE",
                tr("Chance of exceeding the standard"),
                tr("From 0 to 1. It is written only if a standard is given."),
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            **shared.numbers(),
            "MAXIMUM": tr("Highest estimate"),
            "AREA_ABOVE": tr("Area estimated above the standard"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.geostatistics.kriging import Kriging
        from ..gwnet_plugin.core.geostatistics.plume import known_mean, krige_plume
        from ..gwnet_plugin.core.geostatistics.study import study
        from ..gwnet_plugin.gis.geostatistics.layers import read_measurements
        from ..gwnet_plugin.report.geostatistics import findings, pages, tables

        layer = VectorInput(job, "INPUT")
        domain = GriddedDomain.read(job, layer)
        wells = read_measurements(layer, domain.frame, domain.corners)
        samples, unit = wells.samples, domain.frame.unit
        neighbours = job.integer("NEIGHBOURS") if job.given("NEIGHBOURS") else None
        mean = known_mean(samples, job.optional_number("BACKGROUND"))

        result = study(samples, wells.known, None, neighbours, mean, Part(job, 0.0, 0.15))
        block = domain.grid.axes if job.flag("BLOCK") else None
        kriging = Kriging(samples, result.model, neighbours, mean, block)
        plume = krige_plume(
            kriging,
            domain.grid,
            domain.mask,
            job.optional_number("STANDARD"),
            job.flag("HOLD"),
            Part(job, 0.15, 0.95),
        )

        finding = [*findings.of_plume(plume, wells.label, unit), *findings.of_model(result, unit)]
        job.tell(finding, [*findings.cautions(result), *findings.plume_cautions(plume)])
        estimate, variance = findings.band_labels(plume, wells.label)
        outputs.raster(
            "OUTPUT", domain.raster(plume.estimate, estimate), styles.graded_for(plume.estimate)
        )
        outputs.raster(
            "VARIANCE",
            domain.raster(plume.variance, variance),
            styles.graded_for(plume.variance, palette.UNCERTAINTY),
            hidden=True,
        )
        if plume.exceedance is not None:
            chance = tr("Chance of exceeding {standard}", standard=plume.standard)
            outputs.raster(
                "EXCEEDANCE",
                domain.raster(plume.exceedance, chance),
                styles.chances(),
                hidden=True,
            )
        elif outputs.wanted("EXCEEDANCE"):
            job.say(tr("No chance of exceedance is mapped, because STANDARD is not set."))
        outputs.report(
            lambda: pages.plume_page(
                finding, result, plume, wells.label, domain.setting(), job.provenance(), job
            )
        )
        return tables.plume_numbers(result, plume)
