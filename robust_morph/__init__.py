"""A three-stage morphological analyser, spell checker and dialect normaliser.

>>> import robust_morph
>>> robust_morph.load("eu").suggest("zuaitzetikan")[0]
'zuhaitzetik'
"""

from importlib import import_module

from robust_morph.version import __version__ as __version__

# `typing` is left alone here: the command imports this module, and its start-up time counts.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from robust_morph.errors import Error, InputError, PackError
    from robust_morph.language import Language, load
    from robust_morph.results import (
        Analysis,
        Change,
        Component,
        Finding,
        Form,
        Multiword,
        Reading,
        Sentence,
        Token,
    )

__all__ = [
    "Analysis", "Change", "Component", "Error", "Finding", "Form", "InputError", "Language",
    "Multiword", "PackError", "Reading", "Sentence", "Token", "load",
]  # fmt: skip


def __getattr__(name: str) -> object:
    if name in __all__:
        for module in ("errors", "results", "language"):
            if (found := getattr(import_module(f"{__name__}.{module}"), name, None)) is not None:
                return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
