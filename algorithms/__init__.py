"""The Processing algorithms, one to a file."""

from .augment_network import AugmentNetwork
from .calibrate_plume import CalibratePlume
from .detection_network import DetectionNetwork
from .evaluate_network import EvaluateNetwork
from .example_site import ExampleSite
from .fit_variogram import FitVariogram
from .grid_spacing import GridSpacing
from .hit_probability import HitProbability
from .import_ensemble import ImportEnsemble
from .import_model_output import ImportModelOutput
from .import_results import ImportResults
from .krige_plume import KrigePlume
from .kriging_design import KrigingDesign
from .reduce_network import ReduceNetwork
from .simulate_ensemble import SimulateEnsemble
from .simulate_plume import SimulatePlume
from .spacetime_design import SpacetimeDesign
from .tracer_test import TracerDesign
from .update_plume import UpdatePlume

ALGORITHMS = (
    ExampleSite,
    HitProbability,
    GridSpacing,
    ImportResults,
    ImportModelOutput,
    FitVariogram,
    KrigePlume,
    SimulatePlume,
    CalibratePlume,
    SimulateEnsemble,
    ImportEnsemble,
    UpdatePlume,
    AugmentNetwork,
    EvaluateNetwork,
    KrigingDesign,
    DetectionNetwork,
    ReduceNetwork,
    SpacetimeDesign,
    TracerDesign,
)
