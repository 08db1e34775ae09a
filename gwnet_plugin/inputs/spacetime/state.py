"""An ensemble as the filter's state, on the scale that the user asks for, and a sample's error."""

from __future__ import annotations

from ...core.progress import Progress
from ...core.spacetime.state import EnsembleState, MeasurementNoise
from ...core.spacetime.transform import Transform
from ...core.text import percent, rounded, tr
from ...job import Job
from ..ensembles.placement import PlacedEnsemble


def read_state(placed: PlacedEnsemble, progress: Progress) -> EnsembleState:
    job, floor = placed.job, placed.job.optional_number("FLOOR")
    logarithms = job.option(Transform, "TRANSFORM") is Transform.LOGARITHM
    holdout, seed = job.number("HOLDOUT"), job.integer("SEED")
    state = EnsembleState.read(placed.ensemble, holdout, seed, logarithms, floor, progress)
    if state.floor is not None:
        message = tr(
            "The filter works on logarithms, with a floor of {floor}.", floor=rounded(state.floor)
        )
        job.say(message)
    if state.patchy:
        message = tr(
            "{share} of the cells and times are empty in some realizations, and so play no "
            "part at all. Fill those gaps, with 0 if the ground is clean.",
            share=percent(100 * state.patchy / (state.patchy + state.known.sum())),
        )
        job.warn(message, "ENSEMBLE")
    if state.floor is None and job.given("FLOOR"):
        job.warn(tr("The floor plays no part without logarithms."), "FLOOR")
    return state


def read_state_to_update(placed: PlacedEnsemble, progress: Progress) -> EnsembleState:
    """Left alone, the filter works on roots. A given error, or values of both signs, do not."""
    job = placed.job
    transform = job.option(Transform, "TRANSFORM")
    state = read_state(placed, progress)
    if transform is Transform.AUTOMATIC:
        signed = state.values.min() < -0.1 * state.values.max()
        if job.given("ERROR_SD") and not signed:
            message = tr(
                "A measurement error is given, so the filter works on plain "
                "concentrations. The fourth-root transform usually maps a plume's edge "
                "better, and takes the same error."
            )
            job.say(message)
        elif not signed:
            transform = Transform.FOURTH_ROOT
    if transform is not Transform.FOURTH_ROOT:
        return state
    job.say(tr("The filter works on the fourth roots of the concentrations."))
    return state.as_roots()


def read_noise(job: Job, state: EnsembleState) -> MeasurementNoise:
    """Perfect samples make the filter trust the faintest trace, so they must be asked for."""
    sd = job.optional_number("ERROR_SD")
    relative = job.number("RELATIVE_ERROR", 10.0 if sd is None else 0.0)
    if sd is None and state.rooted:
        sd = 0.0
        message = tr(
            "The measurement error is taken as {relative}% of the value.", relative=relative
        )
        job.say(message)
    elif sd is None:
        sd = state.typical_deviation / 100
        message = tr(
            "The measurement error is taken as {sd}, and {relative}% of the value.",
            sd=rounded(sd),
            relative=relative,
        )
        job.say(message)
    return MeasurementNoise(sd, relative / 100)
