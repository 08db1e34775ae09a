from __future__ import annotations

from ..gwnet_plugin.core.frequency.options import Rules
from ..gwnet_plugin.core.table import Table
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.flow_direction import flow_parameters
from ..gwnet_plugin.inputs.site_record import parameters as site
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles


class SamplingFrequency(Algorithm):
    """Says how often to sample each well, and why, with a calendar and the yearly cost.

    A well's interval follows from each analyte's trend and nearness to its standard, the well's
    role, the travel time to a receptor, and how much thinning its own record bears. No interval is
    longer than the permit allows. Wells that have not been sampled for years stay unsampled.

    The evidence is a back-test. A schedule is made from the earlier part of the record and tried on
    the later part, beside a uniform cut that saves as many samples.

    The rules draw on Cost-Effective Sampling and on iterative thinning. They are not those of
    MAROS, and may give other intervals.
    """

    title = "Set how often to sample"
    group, manual = "sampling", "frequency.md"
    numbers = {
        "SAMPLES_BEFORE": "Samples a year today",
        "SAMPLES_AFTER": "Samples a year proposed",
        "COST_BEFORE": "Yearly cost today (samples, where no cost is given)",
        "COST_AFTER": "Yearly cost proposed (samples, where no cost is given)",
        "SAVING": "Yearly saving",
        "WELL_COUNT": "Number of wells to sample",
        "ROUND_COUNT": "Number of rounds in the calendar",
        "SAMPLES_SAVED": "Back-test: samples saved (%)",
        "TREND_COUNT": "Back-test: trends compared",
        "TRENDS_CHANGED": "Back-test: trends that change class",
        "UNIFORM_TRENDS_CHANGED": "Back-test: trends that change class under a uniform cut",
        "EXCEEDANCE_COUNT": "Back-test: new exceedances",
        "DELAY": "Back-test: their mean delay (months)",
        "UNIFORM_DELAY": "Back-test: their mean delay under a uniform cut (months)",
        "MISSED": "Back-test: new exceedances never seen",
        "UNIFORM_MISSED": "Back-test: new exceedances never seen under a uniform cut",
    }

    def declare(self) -> list[Parameter]:
        azimuth, *other_flows = flow_parameters()
        return [
            site.samples(),
            *site.standards(),
            common.sample_cost(
                "Field work and analysis at one well, once. Without it, samples are counted."
            ),
            declare.number(
                "PERMIT_MAX_INTERVAL",
                "Longest interval that the permit allows (months)",
                "For every well that is sampled. 3 means at least quarterly, and 12 at least once "
                "a year.",
                least=1,
                decimals=0,
            ),
            declare.layer(
                "RECEPTORS",
                "Receptors",
                "Supply wells, streams or property lines. A well upgradient of one is sampled at "
                "least twice in the time that a solute takes to reach it.",
                [declare.POINTS, declare.LINES, declare.POLYGONS],
                optional=True,
            ),
            declare.positive(
                "VELOCITY",
                "Seepage velocity (length a day)",
                "For the travel time to a receptor. In the unit of the samples' CRS, or in metres "
                "where that is geographic.",
                unit=Unit.VELOCITY,
            ),
            azimuth,
            *site.window(),
            *declare.advanced(
                *site.choices(),
                *_lists_of_wells(),
                *other_flows,
                common.retardation(),
                *_calendar_and_test(),
                *_thresholds(),
            ),
            declare.points_output(
                "OUTPUT",
                "Sampling intervals",
                "Every well, with its interval in months, the analyte that drives it and the "
                "reason.",
                style=_markers,
            ),
            declare.table_output(
                "BY_ANALYTE",
                "Intervals by analyte",
                "A row for each well and analyte, with the interval that its results ask for.",
            ),
            declare.points_output(
                "CALENDAR",
                "Sampling calendar",
                "A point for each visit, in date order, with its round.",
                style=styles.samples(),
                hidden=True,
            ),
            declare.report_output(),
            declare.notes_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.frequency.back_test import back_test, usual_split
        from ..gwnet_plugin.core.frequency.calendar import make_calendar
        from ..gwnet_plugin.core.frequency.schedule import schedule_wells
        from ..gwnet_plugin.core.site_record import check_enough_rounds
        from ..gwnet_plugin.inputs import frequency as inputs
        from ..gwnet_plugin.inputs.site_record.reader import RecordInput
        from ..gwnet_plugin.report.frequency import findings, page, tables

        samples, rules = RecordInput(job), inputs.read_rules(job)
        frame = samples.frame()
        record = samples.read(frame, needs_standards=False)
        inputs.check_standards(job, record)
        check_enough_rounds(record, 2)
        duties = inputs.read_duties(job, record, frame)

        schedule = schedule_wells(record, rules, duties, job.part(0.0, 0.2))
        first, last = schedule.first_day, schedule.last_day
        start = inputs.date_between(job, "START_DATE", last + 1, last + 36_525)
        years = job.optional_integer("CALENDAR_YEARS")
        calendar = make_calendar(schedule, start, years, job.part(0.2, 0.2))
        test = None
        if tested := job.flag("BACK_TEST"):
            given = inputs.date_between(job, "SPLIT_DATE", first, last - 1)
            split = given.toordinal() if given else usual_split(schedule)
            test = back_test(schedule, split, job.part(0.2, 0.9))

        cost = job.optional_number("SAMPLE_COST")
        result = tables.Programme(schedule, calendar, test, tested, cost)
        job.tell(findings.finding(result), findings.cautions(result))
        wells, visited = tables.wells(result), [visit.plan for visit in calendar.visits]
        outputs.table("OUTPUT", wells, frame.points(result.points(schedule.plans)))
        if outputs.wanted("BY_ANALYTE"):
            outputs.table("BY_ANALYTE", tables.analytes(result))
        outputs.table("CALENDAR", tables.calendar(result), frame.points(result.points(visited)))
        outputs.report(lambda: page.page(job, result, wells, frame.setting()))
        return tables.numbers(result)


def _lists_of_wells() -> list[Parameter]:
    return [
        declare.table(
            "WELL_STATUS",
            "Wells to keep and to retire",
            "The output of “Retire redundant wells”, or any table with the fields “well” and "
            "“status”. A well whose status is “retire” gets no samples.",
            optional=True,
        ),
        declare.table(
            "PERMITS",
            "Wells with a permit of their own",
            "A layer or table with each well's name and the longest interval that it may have.",
            optional=True,
        ),
        declare.field(
            "PERMIT_MAX_INTERVAL_FIELD",
            "Field with each permit's longest interval (months)",
            "Months, or a word such as quarterly or annual; empty where there is no limit. By "
            "default, the field “interval”.",
            "PERMITS",
        ),
    ]


def _calendar_and_test() -> list[Parameter]:
    return [
        declare.day(
            "START_DATE", "Start of the calendar", "By default, the month after the last sample."
        ),
        declare.whole_number(
            "CALENDAR_YEARS",
            "Years in the calendar",
            "By default 2, or the longest interval if that is more.",
            least=1,
            most=30,
        ),
        declare.flag(
            "BACK_TEST", "Back-test the schedule", "It takes most of the running time.", True
        ),
        declare.day(
            "SPLIT_DATE",
            "Last date of the back-test's earlier part",
            "By default the last third of the samples is held back, and ten years at most.",
        ),
    ]


def _thresholds() -> list[Parameter]:
    usual = Rules()
    rate = "A yearly change, as a multiple of the standard, or of the well's level if it is higher."
    rates = {
        "LOW_RATE": "Rate from which an unsettled well is semiannual",
        "MEDIUM_RATE": "Rate from which it is quarterly, and a stable or falling well semiannual",
        "HIGH_RATE": "Rate from which any well is quarterly",
    }
    return [
        declare.whole_number(
            "CLEAN_INTERVAL",
            "Interval of a clean well (months)",
            "The longest that any well gets. It is rounded down to whole years.",
            usual.longest,
            12,
            60,
        ),
        declare.positive(
            "NEAR_STANDARD",
            "Share of the standard that is near it (%)",
            "A well that has recently reached it is sampled at least once a year.",
            100 * usual.near,
            most=100,
            unit=Unit.PERCENT,
        ),
        *(
            declare.positive(name, label, rate, value, decimals=2, unit=Unit.PER_YEAR)
            for (name, label), value in zip(rates.items(), usual.rates)
        ),
        declare.whole_number(
            "MIN_RESULTS",
            "Fewest results to judge a record by",
            "A shorter record gets a safe interval.",
            usual.fewest_results,
            4,
        ),
        declare.whole_number(
            "RECENT_RESULTS",
            "Results in the recent record",
            "The last two years are taken where they hold more.",
            usual.recent_results,
            4,
        ),
        declare.number(
            "THINNING_CONFIDENCE",
            "Confidence of the band for thinning (%)",
            "The band lies round the trend line of all the results.",
            100 * usual.band_confidence,
            50,
            99.9,
            unit=Unit.PERCENT,
        ),
        declare.not_negative(
            "THINNING_SHARE",
            "Share of the thinned trend line that must stay in the band (%)",
            "A higher share relaxes fewer wells.",
            100 * usual.band_share,
            most=100,
            unit=Unit.PERCENT,
        ),
        declare.positive(
            "LAPSE_YEARS",
            "Years without a sample after which sampling has stopped",
            "Three of the well's own intervals must have passed too. Such a well is not scheduled.",
            usual.lapse_years,
            decimals=1,
        ),
    ]


def _markers(table: Table) -> styles.MarkerKinds:
    from ..gwnet_plugin.report.frequency.marks import interval_marks

    label = "well" if len(table.rows) <= 60 else ""
    return styles.MarkerKinds("interval", interval_marks(table.values("interval")), label)
