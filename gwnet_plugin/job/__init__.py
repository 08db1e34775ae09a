"""The contract between a job and its hosts: what a job declares, is given, and hands back."""

from . import parameters as declare
from . import styles
from .algorithm import Algorithm, Numbers
from .crs import Crs
from .host import Area, Features
from .job import Job
from .outputs import Outputs, RasterOutput, Rounds, Shapes
from .parameters import LINES, POINTS, POLYGONS, TABLE, Geometry, Parameter
from .units import Unit
