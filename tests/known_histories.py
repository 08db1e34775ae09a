"""Plumes whose whole history is known, and the record that a network would have of them.

A plume is a sum of Gaussian puffs, which solves the advection-dispersion equation in uniform flow.
It is bent sideways, so that no axis is straight. Metres, days and µg/L; no code is gwnet's.
"""

from dataclasses import dataclass
from datetime import date

import numpy as np

KINDS = ("growing", "stable", "shrinking")
WIDTH, HEIGHT, STANDARD = 1200.0, 720.0, 5.0
FIRST_DAY, SPAN = date(2012, 3, 15).toordinal(), 8 * 365


@dataclass(frozen=True)
class History:
    """The source has leaked for `age` days by the first round, and from then fades by `fading`."""

    source: np.ndarray
    azimuth: float
    speed: float
    age: float
    decay: float
    fading: float
    strength: float
    bends: np.ndarray

    @property
    def axes(self):
        east, north = np.sin(np.radians(self.azimuth)), np.cos(np.radians(self.azimuth))
        return np.array([[east, north], [-north, east]])

    def at(self, points, day):
        """The true concentrations at some points on one day."""
        along, across = self.axes @ (points - self.source).T
        across = across - sum(size * np.sin(along / length) for size, length in self.bends)
        since = day - FIRST_DAY
        step = (self.age + since) / 120
        ages = (np.arange(120)[:, None] + 0.5) * step
        leaked = np.exp(-self.decay * ages - self.fading * np.maximum(since - ages, 0)) * step
        length, width = 250 + 20 * self.speed * ages, 150 + 3 * self.speed * ages
        puffs = np.exp(-((along - self.speed * ages) ** 2) / (2 * length) - across**2 / (2 * width))
        return self.strength * self.speed * (leaked * puffs / np.sqrt(length * width)).sum(axis=0)

    def figures(self, day, spacing=10.0):
        """The sum of concentration times area, the area above the standard, and the centre."""
        x, y = np.meshgrid(*(np.arange(spacing / 2, end, spacing) for end in (WIDTH, HEIGHT)))
        cells = np.c_[x.ravel(), y.ravel()]
        values = self.at(cells, day)
        area = (values > STANDARD).sum() * spacing**2
        return values.sum() * spacing**2, area, values @ cells / values.sum()


def history(kind, seed):
    """A young plume grows, decay holds an old one steady, and one shrinks as its source fades."""
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    young = kind == "growing"
    return History(
        source=np.array([200.0, 360.0]) + rng.uniform(-30, 30, 2),
        azimuth=90 + rng.uniform(-12, 12),
        speed=rng.uniform(0.07, 0.11) if young else rng.uniform(0.2, 0.35),
        age=rng.uniform(1500, 2500) if young else 5000.0,
        decay=0.0 if young else rng.uniform(0.0018, 0.003),
        fading=rng.uniform(0.15, 0.35) / 365 if kind == "shrinking" else 0.0,
        strength=float(np.exp(rng.uniform(np.log(1500), np.log(10_000)))),
        bends=np.c_[rng.normal(0, [25, 8]), rng.uniform([150, 50], [300, 100])],
    )


def network(plume, count, rng):
    """A tenth upgradient, a fifth at the source, a fifth to the sides, and the rest on the axis."""
    up, near, side = (max(round(share * count), 2) for share in (0.1, 0.2, 0.2))
    axis = count - up - near - side
    spread = (np.arange(axis) + rng.uniform(size=axis)) / axis
    along = np.r_[
        -rng.uniform(60, 160, up),
        rng.normal(20, 25, near),
        rng.uniform(0, 600, side),
        60 + 780 * spread**1.3,
    ]
    across = np.r_[
        rng.normal(0, 50, up),
        rng.normal(0, 20, near),
        (-1) ** np.arange(side) * rng.uniform(80, 180, side),
        rng.normal(0, 40, axis),
    ]
    return (plume.source + np.c_[along, across] @ plume.axes).clip(10, [WIDTH - 10, HEIGHT - 10])


def record(plume, wells=25, rounds=16, seed=0, changing=True, noise=0.3):
    """Return the wells' `points`, the `round_days`, and arrays with a row for each result.

    Those are `wells`, `rounds`, `days`, `values` (the limit, for a non-detect) and `detected`.
    Where the network is `changing`, a third of the wells come late, a tenth stop early, a tenth
    of the visits are missed, and the limit falls from 2 to 0.5 halfway.
    """
    rng = np.random.default_rng([seed, wells, rounds])
    points = network(plume, wells, rng)
    round_days = FIRST_DAY + np.linspace(0, SPAN, rounds).round().astype(int)
    true = np.array([plume.at(points, day) for day in round_days]).T
    errors = noise * (rng.normal(size=true.shape) + 0.5 * rng.normal(size=(wells, 1)))
    values, turn = true * np.exp(errors), np.arange(rounds)
    taken, limits = np.ones(true.shape, dtype=bool), np.ones(rounds)
    if changing:
        fate = rng.uniform(size=(wells, 1))
        change = rng.uniform(0.25, 0.7, (wells, 1)) * rounds
        taken = np.where(fate < 1 / 3, turn >= change, np.where(fate > 0.9, turn < change, True))
        taken &= rng.uniform(size=true.shape) > 0.1
        limits = np.where(turn < rounds / 2, 2.0, 0.5)
    well, own = np.nonzero(taken)
    return {
        "points": points,
        "round_days": round_days,
        "wells": well,
        "rounds": own,
        "days": round_days[own] + rng.integers(0, 4, len(own)),
        "values": np.maximum(values, limits)[taken],
        "detected": (values >= limits)[taken],
    }


def rows(found, analyte="TCE"):
    """A record as the rows of a tidy table."""
    return [
        {
            "well": f"MW-{well + 1:02}",
            "analyte": analyte,
            "date": date.fromordinal(int(day)).isoformat(),
            "value": float(f"{value if detected else value / 2:.4g}"),
            "unit": "µg/L",
            "detected": int(detected),
            "limit": None if detected else float(value),
            "x": float(found["points"][well, 0]),
            "y": float(found["points"][well, 1]),
        }
        for well, day, value, detected in zip(
            *(found[key] for key in ("wells", "days", "values", "detected"))
        )
    ]


def site_record(found, standard=STANDARD):
    """A record as gwnet's core takes it."""
    from gwnet.gwnet_plugin.core.analyte import Analyte
    from gwnet.gwnet_plugin.core.site_record import AnalyteRecord, Role, SiteRecord, rounds_of

    wells, days, count = found["wells"], found["days"], len(found["points"])
    rounds, places = rounds_of(wells, days, found["rounds"] + 1)
    results = wells, days, found["values"], found["detected"], places
    analyte = AnalyteRecord.of_results(Analyte("TCE", "µg/L", standard), *results)
    names = [f"MW-{well + 1:02}" for well in range(count)]
    return SiteRecord(names, found["points"], [""] * count, [Role.NONE] * count, [analyte], rounds)
