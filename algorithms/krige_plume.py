from __future__ import annotations

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.kriging import parameters as kriging
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles


class KrigePlume(Algorithm):
    """Makes a concentration raster from wells, with its uncertainty.

    The variogram is fitted unless you give it, as numbers or as the table of “Fit a variogram”.
    With a transform, the estimate is the median concentration, and the variance is on the
    transformed scale.

    Wells are usually drilled in the plume, so their mean is far above the site's. Where they show a
    plume among non-detects, the fitted map returns to clean water away from them, and is stretched
    along the plume. A variogram that you give is used for textbook kriging, which returns to the
    wells' mean or to a background that you set.

    The raster is ready for “Add wells to a network”.
    """

    title = "Krige a plume"
    group, manual = "plume", "kriging.md"
    numbers = {
        **kriging.numbers(),
        "MAXIMUM": "Highest estimate",
        "AREA_ABOVE": "Area estimated above the standard",
    }

    def declare(self) -> list[Parameter]:
        return [
            *kriging.measurements(),
            common.domain(),
            common.cell_size(),
            *kriging.model_choices(),
            kriging.variogram_table(),
            declare.number(
                "STANDARD",
                "Standard to map the probability of exceeding",
                "In the unit of the field. By default, the standard that the wells carry.",
                unit=Unit.CONCENTRATION,
            ),
            kriging.background(),
            *declare.advanced(
                common.analyte_choice(),
                common.aquifer(),
                *kriging.covariance(),
                *kriging.fit_settings(of_a_plume=True),
                kriging.far_field(),
                declare.not_negative(
                    "NEIGHBOURS",
                    "Nearest wells to use",
                    "By default all, or the nearest 32 where there are more than 1,500.",
                    whole=True,
                    endless=True,
                ),
                declare.flag(
                    "BLOCK",
                    "Estimate cell averages",
                    "Block kriging over each cell, in place of its centre. With a transform, "
                    "the average is of the transformed values.",
                ),
                declare.flag(
                    "HOLD",
                    "Keep estimates near the data",
                    "Transformed estimates stay within the range of the data; others within "
                    "one such range beyond it.",
                    True,
                ),
            ),
            declare.raster_output(
                "OUTPUT",
                "Kriged plume",
                "The estimate, in the unit of the field.",
                style=styles.graded(),
            ),
            declare.raster_output(
                "VARIANCE",
                "Kriging variance",
                "On the scale of the transform.",
                style=styles.graded(palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.raster_output(
                "EXCEEDANCE",
                "Probability of exceeding the standard",
                "From 0 to 1. It is written only if a standard is given.",
                style=styles.PROBABILITY,
                hidden=True,
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.inputs.kriging.measurements import read_measurements
        from ..gwnet_plugin.inputs.kriging.plume import KrigedWells
        from ..gwnet_plugin.report.kriging import findings, pages, tables

        layer = VectorInput(job, "INPUT")
        domain = GriddedDomain.read(job, layer, other_limits=False)
        wells = read_measurements(layer, domain.frame, domain.corners)
        kriged = KrigedWells.of(job, wells, domain, job.optional_number("BACKGROUND"))
        fitted, plume, analyte = kriged.fitted, kriged.plume, kriged.analyte

        finding = findings.of_plume(fitted, plume, wells.label, analyte, domain.frame.unit)
        job.tell(finding, findings.map_cautions(fitted, plume, wells.settings.known, analyte))
        kriged.write(job, outputs, *findings.band_labels(plume, wells.label))
        outputs.report(lambda: pages.plume_page(job, fitted, plume, wells.label, domain.setting()))
        return tables.plume_numbers(fitted, plume)
