"""A shell for MOO value expressions. The names in `__all__` are the public Python interface."""

from moorepl.session import Session
from moorepl.values.conversion import from_python, to_literal, to_python
from moorepl.values.errors import MooAbort, MooError, MooException, MooSyntaxError
from moorepl.values.lists import MooList
from moorepl.values.maps import MooMap
from moorepl.values.scalars import Err, Obj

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
