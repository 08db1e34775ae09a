"""Tracer tests: the paper's three sets, the closed loop, and the time that choosing takes."""

import numpy as np
from measure import clocked, row, table

import tracer_tests
from gwnet.gwnet_plugin.core.tracer.criteria import Criterion
from gwnet.gwnet_plugin.core.tracer.design import DesignOptions, choose, design
from gwnet.gwnet_plugin.core.tracer.experiment import AquiferParameter, ErrorModel, ParameterSet
from gwnet.gwnet_plugin.core.tracer.information import CandidateSites, SiteInformation
from gwnet.gwnet_plugin.core.tracer.sensitivity import simulate_sensitivities
from tracer_tests import between_the_wells, doublet


def papers_tables():
    results = [
        design(doublet(0.1), [guess], between_the_wells(), DesignOptions(91))
        for guess in tracer_tests.PAPERS_SETS
    ]
    table("Budget", "Set 1", "Set 2: more dispersion", "Set 3: retardation")
    for steps in zip(*(each.steps for each in results)):
        row(
            f"{steps[0].budget:.0f}",
            *(
                ", ".join(f"{own.survey.reached[at] + 2}:{start + 1}" for at, start in step.choice)
                for own, step in zip(results, steps)
            ),
        )


def closed_loop():
    unknowns = [AquiferParameter.POROSITY, AquiferParameter.ALPHA_L, AquiferParameter.ALPHA_T]
    options = DesignOptions(91, Criterion.D_OPTIMAL, unknowns, measurement=ErrorModel(0.1))
    experiment = doublet(0.25)
    cells = CandidateSites.priced(experiment.grid.centres(np.arange(experiment.grid.size)), 10, 1)
    guess = tracer_tests.PAPERS_SETS[1]
    result, fits = tracer_tests.closed_loop(experiment, guess, cells, options, 2000)
    table("Parameter", "Predicted error", "Scatter of 2,000 fits")
    for each, *errors in zip(unknowns, result.precisions[0].alone.errors, fits.std(axis=0)):
        row(each.label, *(f"{error:.2%}" for error in errors))


def speed():
    spots = np.random.default_rng(0).uniform([-2, -2.5], [4, 2.5], (5000, 2))
    table("Cells", "Runs", "One run, s", "All runs, s", "Ratio", "Trace, s", "D, s", "A, s")
    for spacing in (0.2, 0.1):
        experiment = doublet(spacing, time_count=50)
        _, single = clocked(lambda own=experiment: simulate_sensitivities(own, ParameterSet(), ()))
        response, every = clocked(
            lambda own=experiment: simulate_sensitivities(
                own, ParameterSet(), list(AquiferParameter)
            )
        )

        def choosing(criterion, own=experiment, response=response):
            offered = CandidateSites.priced(spots, 10, 1)
            survey = SiteInformation.of(
                own, [response], offered, ErrorModel(), list(AquiferParameter)
            )
            return choose(survey, DesignOptions(91, criterion))

        seconds = [clocked(lambda each=each: choosing(each))[1] for each in Criterion]
        figures = (f"{each:.2f}" for each in (single, every, every / single, *seconds))
        row(f"{spacing} m", response.runs, *figures)


papers_tables()
closed_loop()
speed()
