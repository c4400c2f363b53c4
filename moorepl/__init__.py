"""A shell for MOO value expressions. The names in `__all__` are the public Python interface.

They are imported on first use. The command imports this file before it can catch Ctrl-C, so
this file must take no time.
"""

__all__ = [
    "Err",
    "MooAbort",
    "MooError",
    "MooException",
    "MooList",
    "MooMap",
    "MooSyntaxError",
    "Obj",
    "Session",
    "from_python",
    "to_literal",
    "to_python",
]
__version__ = "0.5.0"

TYPE_CHECKING = False  # type checkers know this name, and `typing` is slow to import
if TYPE_CHECKING:
    from moorepl.session import Session
    from moorepl.values.conversion import from_python, to_literal, to_python
    from moorepl.values.errors import MooAbort, MooError, MooException, MooSyntaxError
    from moorepl.values.lists import MooList
    from moorepl.values.maps import MooMap
    from moorepl.values.scalars import Err, Obj
else:
    _NAMES_BY_MODULE = {
        "moorepl.session": ("Session",),
        "moorepl.values.conversion": ("from_python", "to_literal", "to_python"),
        "moorepl.values.errors": ("MooAbort", "MooError", "MooException", "MooSyntaxError"),
        "moorepl.values.lists": ("MooList",),
        "moorepl.values.maps": ("MooMap",),
        "moorepl.values.scalars": ("Err", "Obj"),
    }

    def __getattr__(name: str) -> object:
        from importlib import import_module

        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                globals()[name] = getattr(import_module(module), name)
                return globals()[name]
        raise AttributeError(f"module 'moorepl' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
