"""The Processing algorithms, one to a file."""

from .augment_network import AugmentNetwork
from .evaluate_network import EvaluateNetwork
from .example_site import ExampleSite
from .fit_variogram import FitVariogram
from .import_model_output import ImportModelOutput
from .import_results import ImportResults
from .krige_plume import KrigePlume
from .kriging_design import KrigingDesign
from .reduce_network import ReduceNetwork

ALGORITHMS = (
    ExampleSite,
    ImportResults,
    ImportModelOutput,
    FitVariogram,
    KrigePlume,
    AugmentNetwork,
    EvaluateNetwork,
    KrigingDesign,
    ReduceNetwork,
)
