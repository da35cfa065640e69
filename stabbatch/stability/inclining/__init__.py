"""The inclining test and the lightweight survey."""

from stabbatch.stability.inclining.reduction import reduce_inclining

__all__ = ["reduce_inclining"]
