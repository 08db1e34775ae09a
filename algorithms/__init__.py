"""The Processing algorithms, one to a file."""

from .augment_network import AugmentNetwork
from .evaluate_network import EvaluateNetwork
from .example_site import ExampleSite

ALGORITHMS = (ExampleSite, AugmentNetwork, EvaluateNetwork)
