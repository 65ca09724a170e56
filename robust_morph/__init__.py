"""A three-stage morphological analyser, spell checker and dialect normaliser.

>>> import robust_morph
>>> robust_morph.load("eu").suggest("zuaitzetikan")[0]
'zuhaitzetik'
"""

from importlib import import_module

# `typing` is left alone here: the command imports this module, and its start-up time counts.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from robust_morph.errors import Error, InputError, PackError
    from robust_morph.language import Language, load
    from robust_morph.results import Analysis, Change, Component, Finding, Form, Reading

__version__ = "0.1.0"
__all__ = [
    "Analysis", "Change", "Component", "Error", "Finding", "Form", "InputError", "Language",
    "PackError", "Reading", "load",
]  # fmt: skip


def __getattr__(name: str) -> object:
    if name in __all__:
        for module in ("errors", "results", "language"):
            if (found := getattr(import_module(f"{__name__}.{module}"), name, None)) is not None:
                return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
