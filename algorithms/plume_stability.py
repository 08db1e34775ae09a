from __future__ import annotations

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.estimation.parameters import thickness
from ..gwnet_plugin.inputs.site_record import parameters as record
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles


class PlumeStability(Algorithm):
    """Says whether a plume is growing, stable or shrinking, and how sure that is.

    One model is fitted to all wells and rounds together, so the figures do not jump when wells are
    added, dropped or missed. A non-detect counts as an upper limit, and no place is mapped above
    the highest well. The model is checked by leaving out each well in turn.

    You get a map for each round, which plays in the temporal controller, and for each round the
    dissolved mass, the area above the standard, the centre and the spread, with 90% intervals.

    Each analyte in each aquifer is a plume of its own. The tables and the report have them all, and
    the maps by round are of the one with the most wells above its standard.
    """

    title = "Assess a plume's stability"
    group, manual = "sampling", "stability.md"
    positional = ("SAMPLES", "DOMAIN")
    numbers = {
        "RMSE": "Error of ln c, with each well left out in turn",
        "PROBABILITY_GROWING": "Probability that the plume is growing",
        "PROBABILITY_STABLE": "Probability that the plume is stable",
        "PROBABILITY_SHRINKING": "Probability that the plume is shrinking",
        "AREA_ABOVE": "Area above the standard in the last round",
        "MASS": "Dissolved mass in the last round (kg, where the units are known)",
        **common.band_count(),
    }

    def declare(self) -> list[Parameter]:
        return [
            record.samples(),
            declare.polygons(
                "DOMAIN",
                "Site boundary",
                "The plume is measured inside these polygons. By default, an outline of the wells.",
                optional=True,
                may_be_empty=False,
            ),
            *record.standards(),
            *record.choices(),
            *record.window(),
            thickness(),
            common.porosity("For the mass only. A fraction, above 0 and up to 1.", 0.3),
            *declare.advanced(
                common.cell_size(),
                declare.positive(
                    "VERDICT_YEARS",
                    "Years that the verdict rests on",
                    "The last so many years of the record. Earlier results still inform the model.",
                    10.0,
                    decimals=1,
                    endless=True,
                ),
                declare.positive(
                    "STABLE_CHANGE",
                    "Change that still counts as stable (%)",
                    "In the area above the standard, over those years. The mass may change by "
                    "twice as much.",
                    15.0,
                    most=100,
                    unit=Unit.PERCENT,
                ),
                common.seed(),
                declare.flag(
                    "ALLOW_NO_PLUME",
                    "Go on where no plume can be mapped",
                    "For a model: a record that is too thin then gets a warning, and no map.",
                ),
            ),
            declare.raster_output(
                "OUTPUT",
                "Plume by round",
                "A band for each round, in the unit of the results.",
                style=styles.above_limit,
            ),
            declare.points_output(
                "METRICS",
                "Plume's figures by round",
                "A point at the centre of mass of each plume in each round, with the mass, the "
                "area and the spread, their intervals and their trends.",
                style=styles.Markers(palette.INK, "cross2", 3.0),
            ),
            declare.table_output(
                "PLUMES", "Verdict on each plume", "A row for each analyte and aquifer."
            ),
            declare.raster_output(
                "LATEST",
                "Plumes in their last rounds",
                "A band for each analyte that exceeds its standard in the mapped plume's aquifer, "
                "ready for “Add wells to a network”.",
                by_default=False,
                style=styles.above_limit,
            ),
            declare.report_output(),
            declare.notes_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.stability.history import MeasuredPlume, follow_plume
        from ..gwnet_plugin.inputs import stability
        from ..gwnet_plugin.report.stability import findings, page, tables

        try:
            records, domain = stability.read_plumes(job)
        except stability.NoPlumeError as refusal:
            if not job.flag("ALLOW_NO_PLUME"):
                raise
            job.warn(str(refusal))
            return dict.fromkeys(self.numbers)
        options, count = stability.read_options(job), len(records)
        steps = (job.part(0.85 * at / count, 0.85 * (at + 1) / count) for at in range(count))
        waters = stability.read_waters(job, domain.frame, records)
        histories = [
            follow_plume(each, domain.grid, domain.mask, options, each is records[0], step)
            for each, step in zip(records, steps)
        ]
        plumes = list(map(MeasuredPlume, histories, waters))

        setting, leading = domain.setting(), histories[0]
        job.tell(findings.finding(plumes, setting.unit), findings.cautions(plumes))
        outputs.raster("OUTPUT", stability.by_round(leading, domain, job.part(0.85, 0.92)))
        if outputs.wanted("LATEST"):
            outputs.raster("LATEST", stability.latest(histories, domain))
        metrics, centres = tables.metrics(plumes, setting)
        outputs.table("METRICS", metrics, domain.frame.points(centres))
        outputs.table("PLUMES", tables.verdicts(plumes, setting.unit))
        outputs.report(lambda: page.page(job, plumes, setting, domain.grid, domain.mask))
        return tables.numbers(plumes[0])
