"""The direction from water levels, against the true flow and plume of heterogeneous aquifers."""

import numpy as np
from measure import row, table

import hidden_site
from gwnet.gwnet_plugin.core.flow_direction.directions import azimuth_of, turn
from gwnet.gwnet_plugin.core.flow_direction.levels import WaterLevels
from gwnet.gwnet_plugin.core.flow_direction.water_table import fit_water_table

SEEDS = range(40)


def true_heads(hidden, plume):
    """Integrate Darcy's law along each row, from the west edge, whose heads are fixed."""
    k, angle = np.exp(plume["ln_k"]), np.radians(plume["azimuth"])
    east = hidden._velocities(k, plume["azimuth"])[0][:, 1:-1] * hidden.POROSITY
    drops = east * hidden.DX * (1 / k[:, 1:] + 1 / k[:, :-1]) / 2
    edge = -hidden.GRADIENT * (hidden.X * np.sin(angle) + hidden.Y * np.cos(angle))[:, :1]
    return edge - np.pad(drops, ((0, 0), (1, 0))).cumsum(axis=1)


def trial(hidden, plume, heads, count):
    rng, points = np.random.default_rng(plume["seed"]), hidden.survey(plume, count)["xy"]
    cells = (points[:, ::-1] / hidden.DX - 0.5).T
    levels = hidden.ndimage.map_coordinates(heads, cells, order=1) + rng.normal(0, 0.01, count)
    water = fit_water_table(WaterLevels(points, levels, list(map(str, range(count)))))
    inside = plume["c"] > hidden.STANDARD
    axis = azimuth_of(np.array([hidden.X[inside].mean(), hidden.Y[inside].mean()]) - hidden.SOURCE)
    errors = np.abs(turn(np.array([plume["azimuth"], axis]), water.mean.plane.azimuth))
    levels[well := rng.integers(count)] -= 2
    pumped = fit_water_table(WaterLevels(points, levels, water.readings.names))
    caught = pumped.readings.place[well] in pumped.outliers
    return *errors, water.spreads[0], errors[1] < 2 * water.spreads[0], bool(water.outliers), caught


if __name__ == "__main__":
    module = hidden_site.load()
    plumes = [module.plume(seed) for seed in SEEDS]
    surfaces = [true_heads(module, each) for each in plumes]
    table(
        "Wells",
        "Off the regional flow",
        "Off the plume's axis",
        "Stated spread",
        "Axis within two spreads",
        "A sound well left out",
        "A drawdown of 2 m found",
    )
    for wells in (8, 15, 40):
        found = np.array([trial(module, *each, wells) for each in zip(plumes, surfaces)])
        degrees = (f"{each:.1f}°" for each in np.median(found[:, :3], axis=0))
        row(wells, *degrees, *(f"{each:.0%}" for each in found[:, 3:].mean(axis=0)))
