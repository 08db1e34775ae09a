"""Trends: the speed on Idaho beside pyMannKendall, and each stated probability by simulation."""

import csv
import math
import time
from datetime import date

import numpy as np
import pymannkendall
from measure import row, table

from checkout import DATA
from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.site_record import AnalyteRecord, Role, SiteRecord
from gwnet.gwnet_plugin.core.trends import YEAR, Trend, exact
from gwnet.gwnet_plugin.core.trends.attainment import Verdict
from gwnet.gwnet_plugin.core.trends.batch import Batch
from gwnet.gwnet_plugin.core.trends.classes import classes_of
from gwnet.gwnet_plugin.core.trends.kendall import mann_kendalls
from gwnet.gwnet_plugin.core.trends.options import NonDetects, TrendOptions, Ucl
from gwnet.gwnet_plugin.core.trends.site import site_trends
from gwnet.gwnet_plugin.core.trends.slopes import slopes_of

TRIALS, START = 1000, date(2010, 1, 1).toordinal()


def record_of(analytes):
    count = max(each.wells.max() for each in analytes) + 1
    names, points = list(map(str, range(count))), np.zeros((count, 2))
    return SiteRecord(names, points, [""] * count, [Role.NONE] * count, analytes, [])


def idaho():
    """Each analyte's standard is its 90th percentile, so that some wells need dates."""
    wells, results = {}, {}
    with (DATA / "inl" / "samples_plume_analytes.csv").open(encoding="utf-8") as file:
        for at in csv.DictReader(file):
            if at["medium_cd"] == "WG" and at["result_va"]:
                well = wells.setdefault(at["site_no"], len(wells))
                day = date.fromisoformat(at["sample_dt"][:10]).toordinal()
                result = well, day, float(at["result_va"]), at["remark_cd"] not in ("<", "U"), 0
                results.setdefault(at["pcode"], []).append(result)
    columns = {name: list(map(np.array, zip(*own))) for name, own in results.items()}
    return record_of(
        [
            AnalyteRecord.of_results(Analyte(name, "", np.quantile(own[2], 0.9)), *own)
            for name, own in columns.items()
        ]
    )


def seconds(call):
    """The least processor time of three runs, each with nothing remembered from the last."""
    times = []
    for _ in range(3):
        exact._cumulative.cache_clear()
        started = time.process_time()
        call()
        times.append(time.process_time() - started)
    return min(times)


def speed():
    record = idaho()
    series = [each for own in record.analytes for each in own.series()]
    long = [each for each in series if len(each) >= 4]

    def ours():
        batch = Batch.of(series)
        tests = mann_kendalls(batch)
        return classes_of(batch, tests), slopes_of(batch.logged(), [at.variance for at in tests])

    peer = seconds(lambda: [pymannkendall.original_test(each.values) for each in long])
    table(f"{len(series)} series, {len(long)} of four or more", "Seconds", "Times as fast")
    row("A loop over pyMannKendall: test and slope", f"{peer:.2f}", 1)
    for name, call in (
        ("gwnet: test, class, slope and interval", ours),
        ("gwnet: every figure of the layer", lambda: site_trends(record, TrendOptions())),
    ):
        own = seconds(call)
        row(name, f"{own:.2f}", f"{peer / own:.1f}")


def simulated(count, slope=0.0, limits=(0, 0), sd=1.0, r=0.0, standard=None, **options):
    """Lognormal results with a median of 1 at the middle of ten years. The limit changes there."""
    rng = np.random.default_rng([count, round(100 * r), round(10 * sum(limits))])
    places = (np.arange(count) + rng.uniform(0.1, 0.9, (TRIALS, count))) / count
    days, noise = START + (10 * YEAR * places).astype(int), rng.normal(size=places.shape)
    for at in range(1, count):
        noise[:, at] = r * noise[:, at - 1] + math.sqrt(1 - r**2) * noise[:, at]
    values = np.exp(slope * ((days - START) / YEAR - 5) + sd * noise)
    limit = np.where(places < 0.5, *limits)
    wells = np.arange(TRIALS).repeat(count)
    arrays = (each.ravel() for each in (days, np.maximum(values, limit), values >= limit))
    own = AnalyteRecord(Analyte(standard=standard), wells, *arrays, 0 * wells)
    return site_trends(record_of([own]), TrendOptions(**options))


def share(marks):
    return f"{np.mean(list(marks)):.0%}"


def false_trends():
    table("No trend", "Decreasing", "Any trend", "Expected by luck", "p ≤ 0.05", "p_serial ≤ 0.05")
    for name, case in {
        "8 results": {"count": 8},
        "20, limit from 5 to 1": {"count": 20, "limits": (5, 1)},
        "The same, at half the limit": {
            "count": 20,
            "limits": (5, 1),
            "non_detects": NonDetects.HALF_LIMIT,
        },
        "40, limit from 0.5 to 2": {"count": 40, "limits": (0.5, 2)},
        "40, serial correlation 0.5": {"count": 40, "r": 0.5},
        "40, serial correlation 0.8": {"count": 40, "r": 0.8},
    }.items():
        found = simulated(**case)
        counts = found.counts[Trend.DECREASING], len(found.found), found.by_luck
        small = [(at.whole.test.p <= 0.05, at.p_serial <= 0.05) for at in found.rows]
        row(name, *(f"{each / TRIALS:.0%}" for each in counts), *map(share, zip(*small)))


def coverage():
    """An end that is not given counts as unbounded. The true line reaches 0.05 in year 15."""
    table("Results", "Limits", "Non-detects", "Slope's interval", "Bounded", "Date's band")
    truth = START + YEAR * (5 + math.log(0.05) / -0.3)
    for count, limits in [
        *((count, (0, 0)) for count in (8, 20, 40)),
        *((count, (0.5, 0.5)) for count in (12, 40)),
        (20, (1.2, 1.2)),
        (20, (3, 0.3)),
        (40, (0.3, 0.6)),
    ]:
        found = simulated(count, -0.3, limits, sd=0.5, standard=0.05)
        slopes = [at.whole.slope for at in found.rows]
        falling = [at.current for at in found.rows if at.current.trend.falling and at.current.line]
        bands = [at.line.crossing(0.05, START, START + 110 * YEAR)[1:] for at in falling]
        row(
            count,
            "{} to {}".format(*limits) if limits[0] else "none",
            share(~found.record.analytes[0].detected),
            share(not (at.low > -0.3 or at.high < -0.3) for at in slopes),
            share(math.isfinite(at.low + at.high) for at in slopes),
            share(early <= truth <= late for early, late in bands),
        )


def false_attainment():
    kinds = [Ucl.AUTOMATIC, Ucl.STUDENT, Ucl.CHEBYSHEV, Ucl.LAND, Ucl.GEOMETRIC]
    table("SD of ln c", "Mean over standard", *(each.name.lower() for each in kinds))
    for sd, ratio in ((0.3, 1), (1.0, 1), (0.3, 0.5), (1.0, 0.25)):
        standard = math.exp(sd**2 / 2) / ratio
        runs = (simulated(8, sd=sd, standard=standard, ucl=each).rows for each in kinds)
        row(
            sd,
            ratio,
            *(share(at.attainment.verdict is Verdict.ATTAINED for at in rows) for rows in runs),
        )


if __name__ == "__main__":
    speed()
    false_trends()
    coverage()
    false_attainment()
