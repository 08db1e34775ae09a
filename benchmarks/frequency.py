"""The back-test of the sampling schedule at its defaults, on Idaho, GWSDAT's site and plumes.

The rules were chosen on the first row, and on simulated plumes with the seeds 0 to 7.
Three details were then mended from the reasons given at the end of the real records.
"""

from dataclasses import replace
from datetime import date

import known_histories
import numpy as np
import sampled_sites
from measure import row, table

from gwnet.gwnet_plugin.core.frequency.back_test import back_test, usual_split
from gwnet.gwnet_plugin.core.frequency.options import Duties, Rules
from gwnet.gwnet_plugin.core.frequency.schedule import schedule_wells

SEEDS = range(100, 120)


def tested(record, split=None):
    schedule = schedule_wells(record, Rules(), Duties())
    return schedule, back_test(schedule, split or usual_split(schedule))


def report(label, *runs):
    """Each pair is the schedule's figure and the uniform cut's, over all the runs."""
    tests = [test for _, test in runs]

    def total(name):
        return sum(getattr(test, name) for test in tests)

    def pair(loss, count=1):
        sums = (
            sum(getattr(getattr(test, cut), loss).sum() for test in tests)
            for cut in ("schedule", "uniform")
        )
        return " / ".join(f"{each / count:.1f}" for each in sums) if count else "–"

    saved = sum(test.saved * test.samples for test in tests) / total("samples")
    before, after = np.sum(
        [(at.yearly_before().sum(), at.yearly_after().sum()) for at, _ in runs], 0
    )
    row(
        label,
        f"{saved:.0%}",
        f"{total('untaken') / total('samples'):.0%}",
        total("trends"),
        pair("changed"),
        pair("changed_alone"),
        total("exceedances"),
        pair("delay", total("exceedances")),
        pair("never_seen"),
        f"{before:.0f} → {after:.0f}",
    )


if __name__ == "__main__":
    table(
        "Record",
        "Samples saved",
        "Asked for, never taken",
        "Trends",
        "Change class",
        "On later results alone",
        "New exceedances",
        "Mean delay (months)",
        "Never seen",
        "Samples a year, at the record's end",
    )
    idaho = sampled_sites.idaho()
    report(
        "Idaho, 2003 to 2013 (rules chosen here)", tested(idaho.between(None, date(2013, 10, 31)))
    )
    report("Idaho, default: 2013 to 2023", tested(idaho))
    for year in (1988, 1993, 1998, 2008, 2018):
        end = min(year + 10, 2023)
        part = idaho.between(None, date(end, 12, 31))
        report(f"Idaho, {year} to {end}", tested(part, date(year, 12, 31).toordinal()))
    for own in idaho.analytes:
        report(f"Idaho, {own.analyte.name} alone", tested(replace(idaho, analytes=[own])))
    quarters = np.random.default_rng(0).permutation(len(idaho.names)) % 4
    for quarter in range(4):
        report(f"Idaho, random quarter {quarter + 1}", tested(idaho.of_wells(quarters == quarter)))
    report("GWSDAT's basic example", tested(sampled_sites.gwsdat()))
    for kind in known_histories.KINDS:
        runs = [tested(sampled_sites.simulated(kind, seed)) for seed in SEEDS]
        report(f"{len(SEEDS)} {kind} plumes", *runs)
