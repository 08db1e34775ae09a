"""Groups of parameters, and from them the core's dataclasses: CRSs, repairs, checks, warnings."""
