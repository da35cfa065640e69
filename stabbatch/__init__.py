"""Ship stability from Excel workbooks."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from stabbatch.version import __version__

if TYPE_CHECKING:
    from stabbatch.model.messages import InputError
    from stabbatch.model.results import Results
    from stabbatch.pipeline import analyse
    from stabbatch.stability.hull.hydrostatics import Hull

__all__ = ["Hull", "InputError", "Results", "__version__", "analyse"]

# Imported on first use, so that `stabbatch --help` does not wait for numpy.
_HOMES = {
    "Hull": "stability.hull.hydrostatics",
    "InputError": "model.messages",
    "Results": "model.results",
    "analyse": "pipeline",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'stabbatch' has no attribute {name!r}")
    if name == "Hull":
        import_module("pandas")  # now, and not in the first call for cross curves; a workbook never needs it
    return getattr(import_module(f"stabbatch.{_HOMES[name]}"), name)
