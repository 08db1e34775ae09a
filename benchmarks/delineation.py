"""Close the loop on plumes whose truth is known: estimate, drill in the truth, estimate again."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
from measure import row, start_qgis, table

import hidden_site
from gis_tools import points, read_raster, run

SEEDS, SURVEYED, DRILLED = range(20), 25, 10
TEMPORARY = "TEMPORARY_OUTPUT"


@dataclass
class Site:
    """A hidden plume, and the wells sampled so far."""

    hidden: object
    plume: dict
    xy: np.ndarray
    value: np.ndarray
    detected: np.ndarray

    @property
    def above(self):
        return self.plume["c"][::-1] > self.hidden.STANDARD

    def wells(self):
        return points(
            hidden_site.CORNER + self.xy,
            value=self.value.tolist(),
            detected=self.detected.astype(int).tolist(),
            limit=[self.hidden.LIMIT] * len(self.xy),
        )

    def mapped(self, algorithm="estimateplume", **outputs):
        domain = hidden_site.guess(self.hidden)["DOMAIN"]
        given = {"INPUT": self.wells(), "DOMAIN": domain, "CELL_SIZE": self.hidden.DX}
        return run(algorithm, given, STANDARD=self.hidden.STANDARD, **outputs)

    def drilled(self, places):
        xy = places - hidden_site.CORNER
        generator = np.random.default_rng([self.plume["seed"], len(self.xy), 1])
        value, detected = self.hidden.sample(self.plume["c"], xy, generator)
        more = {"xy": xy, "value": value, "detected": detected}
        return replace(self, **{key: np.r_[getattr(self, key), at] for key, at in more.items()})

    def misplaced(self, result):
        """The area on the wrong side of the standard, over the true plume's."""
        mapped = read_raster(result["OUTPUT"])[0] > self.hidden.STANDARD
        return (mapped != self.above).sum() / self.above.sum()

    def delineation(self, estimate, count, **more):
        given = {"ENSEMBLE": estimate["ENSEMBLE"], "EXISTING_WELLS": self.wells()}
        return run("delineateplume", given, NEW_WELLS=count, **more)


def at_random(site, estimate):
    """Wells in cells that are likelier than not to exceed the standard."""
    likely = np.argwhere(read_raster(estimate["OUTPUT"])[0][::-1] > site.hidden.STANDARD)
    cells = np.random.default_rng(site.plume["seed"]).choice(likely, DRILLED, replace=False)
    return hidden_site.CORNER + (cells[:, ::-1] + 0.5) * site.hidden.DX


def by_covering(site):
    given = {
        "DOMAIN": hidden_site.guess(site.hidden)["DOMAIN"],
        "CONCENTRATION": site.mapped("krigeplume")["OUTPUT"],
        "EXISTING_WELLS": site.wells(),
    }
    return run("augmentnetwork", given, NEW_WELLS=DRILLED).points()


def trial(hidden, plume):
    """Return the misplaced share for each way of siting and mapping, and what was foretold."""
    site = Site(hidden, plume, **hidden.survey(plume, SURVEYED))
    first = site.mapped(ENSEMBLE=TEMPORARY)
    design = site.delineation(first, DRILLED)
    half = site.drilled(site.delineation(first, DRILLED // 2).points())
    rest = half.delineation(half.mapped(ENSEMBLE=TEMPORARY), DRILLED // 2)
    covered = site.drilled(by_covering(site))
    maps = {
        ("None", "estimateplume"): first,
        ("Kriging, then covering", "krigeplume"): covered.mapped("krigeplume"),
        ("Kriging, then covering", "estimateplume"): covered.mapped(),
        ("Random, in the likely plume", "estimateplume"): site.drilled(
            at_random(site, first)
        ).mapped(),
        ("`delineateplume`", "estimateplume"): site.drilled(design.points()).mapped(),
        ("`delineateplume`, two stages of five", "estimateplume"): half.drilled(
            rest.points()
        ).mapped(),
    }
    columns, rows = ((design.points() - hidden_site.CORNER) // hidden.DX).astype(int).T
    area = site.above.sum() * hidden.DX**2
    foretold = {
        "before": design["MISPLACED_BEFORE"] / area,
        "after": design["MISPLACED_AFTER"] / area,
        "stated": np.mean(design.column("p_exceed")),
        "exceeded": site.above[::-1][rows, columns].mean(),
        "warned": bool(design.warnings),
    }
    return {key: site.misplaced(result) for key, result in maps.items()}, foretold


def report(trials):
    shares, foretold = defaultdict(list), defaultdict(list)
    for found in trials:
        for lists, figures in zip((shares, foretold), found):
            for key, figure in figures.items():
                lists[key].append(figure)
    table("Ten new wells", "Map", "Misplaced over the plume's area, median", "Mean", "Worst")
    for (wells, algorithm), values in shares.items():
        error = np.std(values, ddof=1) / len(values) ** 0.5
        mean = f"{np.mean(values):.3f} ± {error:.3f}"
        row(wells, f"`{algorithm}`", f"{np.median(values):.3f}", mean, f"{max(values):.2f}")
    table("Mean over the plumes", "Foretold by `delineateplume`", "Found")
    found = {
        "Misplaced share before": ("before", shares["None", "estimateplume"]),
        "Misplaced share after": ("after", shares["`delineateplume`", "estimateplume"]),
        "Share of the new wells above the standard": ("stated", foretold["exceeded"]),
    }
    for label, (key, values) in found.items():
        row(label, f"{np.mean(foretold[key]):.2f}", f"{np.mean(values):.2f}")
    print(f"\nDesigns with a warning: {sum(foretold['warned'])}")


if __name__ == "__main__":
    module = hidden_site.load()
    with start_qgis():
        report([trial(module, module.plume(seed)) for seed in SEEDS])
