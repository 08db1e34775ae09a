"""Import a million results through qgis_process, beside release 1.0.0."""

import os
import subprocess
import tempfile
from datetime import date, timedelta
from pathlib import Path

import numpy as np
from measure import measured, row, table

from checkout import ROOT

RELEASE = "1.0.0"
ROUNDS = 50


def write_site(folder, rows, analytes):
    """Write quarterly results of some analytes, a fifth of them non-detects, and their wells."""
    random, wells = np.random.default_rng(0), rows // ROUNDS // analytes
    places = random.uniform(0, 5000, (wells, 2)) + np.array([500_000, 4_100_000])
    lines = (f"MW-{well},{x:.1f},{y:.1f}\n" for well, (x, y) in enumerate(places))
    (folder / "wells.csv").write_text("Well,X,Y\n" + "".join(lines))
    with (folder / "results.csv").open("w") as file:
        file.write("Well,Sample ID,Date,Analyte,Result,Units,Qualifier,RL,Method\n")
        for visit in range(ROUNDS * wells):
            quarter, well = divmod(visit, wells)
            day = date(2010, 1, 4) + timedelta(91 * quarter + well % 10)
            for analyte, value in enumerate(random.lognormal(1.7, 2, analytes)):
                result = f"{value:.3f},ug/L," if value > 1 else "<1,ug/L,U"
                file.write(f"MW-{well},S{visit},{day},Compound {analyte},{result},1,8260\n")


def run(tree, folder, analyte):
    """Return the seconds of processor time and the peak memory in MB."""
    inputs = {"INPUT": "results.csv", "WELLS": "wells.csv"}
    outputs = {"OUTPUT": "wells.gpkg", "SAMPLES": "samples.gpkg"}
    for name in outputs.values():
        (folder / name).unlink(missing_ok=True)
    files = [f"{name}={folder / file}" for name, file in {**inputs, **outputs}.items()]
    command = [tree / "scripts" / "qgis-process", "--json", "run", "gwnet:importresults", "--"]
    start = sum(os.times()[2:4])
    memory = measured([*command, *files, f"ANALYTE={analyte}", "CRS=EPSG:32616"])[2]
    return sum(os.times()[2:4]) - start, memory


def released_tree(folder):
    """Unpack the commit that recorded the release."""
    git = ["git", "-C", ROOT]
    record = f"tests/released/{RELEASE}.json"
    added = [*git, "log", "--diff-filter=A", "--format=%H", "--", record]
    commit = subprocess.check_output(added, text=True).split()[-1]
    folder.mkdir()
    archive = subprocess.check_output([*git, "archive", commit])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def main(rows=1_000_000):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old = released_tree(folder / "release")
        table(
            "Analytes in the file", "Asked for", "Seconds", "MB", f"Time over {RELEASE}", "Memory"
        )
        for analytes, asked in ((1, ["Compound 0"]), (20, ["Compound 0", "*"])):
            write_site(folder, rows, analytes)
            before = run(old, folder, "Compound 0")
            row(analytes, f"One, by {RELEASE}", *map(round, before), "1", "1")
            for analyte in asked:
                seconds, memory = run(ROOT, folder, analyte)
                ratios = (f"{seconds / before[0]:.2f}", f"{memory / before[1]:.2f}")
                row(
                    analytes,
                    "All" if analyte == "*" else "One",
                    round(seconds),
                    round(memory),
                    *ratios,
                )


if __name__ == "__main__":
    main()
