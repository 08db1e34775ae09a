"""Analytical solutions of flow and transport, and small models to hold against them."""

from dataclasses import replace

import numpy as np
from scipy.special import erfc, erfcx, exp1

from gwnet.gwnet_plugin.core.ensembles import workers
from gwnet.gwnet_plugin.core.ensembles.ensemble import Ensemble, Layout, thinned
from gwnet.gwnet_plugin.core.ensembles.monte_carlo import MonteCarlo, SourceNoise
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape
from gwnet.gwnet_plugin.core.kriging.fields import RandomField
from gwnet.gwnet_plugin.core.spacetime.design import DesignOptions, design
from gwnet.gwnet_plugin.core.spacetime.sites import SamplingSites
from gwnet.gwnet_plugin.core.spacetime.state import EnsembleState
from gwnet.gwnet_plugin.core.transport import boundaries
from gwnet.gwnet_plugin.core.transport.flow import FlowSystem
from gwnet.gwnet_plugin.core.transport.model import (
    Aquifer,
    Model,
    Pump,
    Solute,
    Source,
    output_times,
)
from gwnet.gwnet_plugin.core.transport.plume import simulate_plume


def uniform(shape, azimuth=90.0, spacing=1.0, **more):
    """An aquifer whose water moves one unit of length a day, with a pore volume of 1 a unit area."""
    grid, active = Grid.north_up(0, shape[0] * spacing, spacing, shape), np.ones(shape, dtype=bool)
    fixed = boundaries.from_gradient(grid, active, azimuth, 0.01)
    return Aquifer(grid, active, np.full(shape, 25.0), 4.0, 0.25, fixed, **more)


def pulse(offsets, azimuth, age, solute, speed=1.0):
    """A unit mass that was put in at one instant, over the pore volume of a unit area."""
    angle, travel = np.radians(azimuth), speed * age / solute.retardation
    along, across = (
        offsets @ [np.sin(angle), np.cos(angle)],
        offsets @ [np.cos(angle), -np.sin(angle)],
    )
    exponent = ((along - travel) ** 2 / solute.alpha_l + across**2 / solute.alpha_t) / (4 * travel)
    spread = 4 * np.pi * travel * np.sqrt(solute.alpha_l * solute.alpha_t) * solute.retardation
    return np.exp(-exponent - solute.decay * age) / spread


def continuous(offsets, azimuth, age, solute, speed=1.0):
    """A unit mass a day: the sum of pulses of every age."""
    roots, weights = np.polynomial.legendre.leggauss(200)
    roots = (roots + 1) / 2
    return sum(
        weight * root * age * pulse(offsets, azimuth, age * root**2, solute, speed)
        for root, weight in zip(roots, weights)
    )


def ogata_banks(distances, age, solute):
    """Downstream of a unit concentration, with decay as in Bear (1979)."""
    speed = 1 / solute.retardation
    spread = solute.alpha_l * speed
    pace, width = np.sqrt(speed**2 + 4 * solute.decay * spread), 2 * np.sqrt(spread * age)
    ahead = (distances + pace * age) / width
    return (
        np.exp(distances * (speed - pace) / (2 * spread)) * erfc((distances - pace * age) / width)
        + np.exp(distances * (speed + pace) / (2 * spread) - ahead**2) * erfcx(ahead)
    ) / 2


def l1(found, expected):
    return np.abs(found - expected).sum() / np.abs(expected).sum()


def papers_study(cells=40, count=3000):
    """The example of Herrera, Guarnaccia and Pinder, in feet and days.

    The paper leaves out the heads, the porosity, the dispersivities and the source's place. These
    are chosen so that the plume crosses most of the site in the two years.
    """
    grid, active = (
        Grid.north_up(0, 2640, 2640 / cells, (cells, cells)),
        np.ones((cells, cells), dtype=bool),
    )
    sides = [np.array([[x, -10.0], [x, 2650.0]]) for x in (0, 2640)]
    fixed, _ = boundaries.from_lines(grid, active, sides, [80.0, 0.0])
    aquifer = Aquifer(grid, active, np.full(grid.shape, np.exp(3.055)), 30.0, 0.25, fixed)
    x, y = grid.centres(np.arange(grid.size)).T
    sources = [
        Source.over(np.flatnonzero((abs(x - 165) < 33) & (abs(y - north) < 33)), np.exp(-14), True)
        for north in (1221, 1287, 1353, 1419)
    ]
    model = Model(aquifer, Solute(66.0, 6.6), sources)
    field = Covariance(VariogramShape.EXPONENTIAL, 0.69, 3 * 352)
    return MonteCarlo(model, output_times(730.5, 6), count, field, SourceNoise(3.0, 0.195, 11.0))


def point_source_error(azimuth, instant, solute, age=35.0, spacing=1.0, side=100):
    """L1 error beyond six units from the source, in cells of one unit unless `spacing` says."""
    cells, angle = round(side / spacing), np.radians(azimuth)
    aquifer = uniform((cells, cells), azimuth, spacing)
    point = (
        np.floor(side / 2 - 0.22 * side * np.array([np.sin(angle), np.cos(angle)])) + spacing / 2
    )
    end = 1e-3 if instant else np.inf
    source = Source.at(
        aquifer.grid, aquifer.active, point, 1 / end if instant else 1.0, False, 0, end
    )
    plume = simulate_plume(Model(aquifer, solute, [source]), np.array([age], dtype=float))
    assert plume.error < 1e-10
    offsets = aquifer.grid.centres(np.arange(cells**2)) - point
    far = np.hypot(*offsets.T) > 6
    expected = (pulse if instant else continuous)(offsets[far], azimuth, age, solute)
    return l1(plume.concentrations[0].ravel()[far], expected)


def ogata_banks_error(solute):
    model = Model(uniform((1, 140)), solute, [Source.over(np.array([0]), 1.0, True)])
    found = simulate_plume(model, np.array([60.0])).concentrations[0][0]
    return l1(found[7:], ogata_banks(np.arange(7.0, 140), 60, solute))


def theis_errors(cells=161):
    """L1 errors of the drawdown from 6 to 40 cells out, twice while pumping and once after."""
    aquifer, middle = (
        uniform((cells, cells), storage=0.1, pumps=[Pump(cells**2 // 2, -30.0, 0, 0.2)]),
        cells // 2,
    )
    before = next(FlowSystem(uniform((cells, cells))).periods([1.0])).heads
    squares = np.add.outer(*[(np.arange(cells) - middle) ** 2.0] * 2)
    ring, times = (squares > 36) & (squares < 1600), [0.05, 0.2, 0.3]

    def drawdown(age):
        return (
            30 / (4 * np.pi * 100) * exp1(squares[ring] * 0.1 / (4 * 100 * age)) if age > 0 else 0
        )

    return [
        l1((before - period.heads)[ring], drawdown(period.stop) - drawdown(period.stop - 0.2))
        for period in FlowSystem(aquifer).periods(times)
        if period.stop in times
    ]


def borden_mismatch(data):
    """The largest miss in ln K of fields conditioned on the Borden section along its x axis."""
    _, x, y, z, conductivity = np.loadtxt(
        data / "borden" / "K_values.csv", delimiter=",", skiprows=1
    ).T
    row = y == np.median(y)
    # The vertical is stretched twenty times, so that a cell is 1 m by 5 cm.
    points, logs = np.column_stack([x, 20 * z])[row], np.log(conductivity[row])
    grid = Grid.north_up(points[:, 0].min() - 5.5, points[:, 1].max() + 5.5, 1, (50, 40))
    cells, place = np.unique(grid.cells_at(points), return_inverse=True)
    known = np.bincount(place, logs - logs.mean()) / np.bincount(place)
    assert cells.min() >= 0
    assert len(cells) > 500
    field = RandomField(grid, Covariance(VariogramShape.EXPONENTIAL, 0.29, 8.4, 0.05), cells, known)
    return max(
        np.abs(field.draw(np.random.default_rng(seed)).ravel()[cells] - known).max()
        for seed in range(3)
    )


def papers_state(count):
    """The paper's ensemble on every second cell, with a fifth held out."""
    study = replace(papers_study(count=count), stride=2)
    layout = Layout(thinned(study.model.aquifer.grid, 2)[0], study.times)
    return EnsembleState.read(Ensemble(layout, count, lambda: workers.on_threads(study)), 20)


def papers_design(state, noise):
    """Choose 39 samples, and compare the first 20 with the last 19 as the paper does."""
    grid, cells = state.layout.grid, np.arange(state.layout.grid.size)
    sites = SamplingSites.new(grid.centres(cells), cells)
    result = design(
        state,
        np.ones(len(state.known)),
        sites,
        np.arange(6),
        cells[:0],
        noise,
        DesignOptions(samples=39),
    )
    x, y = sites.points[result.site_of].T
    means = state.mean.reshape(6, -1)
    strength = (means / means.max(axis=1, keepdims=True)).ravel()[result.points]
    achieved = result.holdout_errors.achieved
    return {
        "distance": [float(np.median(each)) for each in np.split(x - 165, [20])],
        "offset": [float(np.median(each)) for each in np.split(np.abs(y - 1320), [20])],
        "strength": [float(np.median(each)) for each in np.split(strength, [20])],
        "last two times": float(np.mean(result.times > 600)),
        "predicted": result.totals[-1] / result.prior,
        "achieved": achieved[-1].mean() / achieved[0].mean(),
        "median": float(np.median(achieved[-1] / achieved[0])),
        "regular": result.holdout_errors.regular.mean() / achieved[0].mean(),
    }
