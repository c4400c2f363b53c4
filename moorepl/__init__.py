"""A shell for MOO value expressions. The names in `__all__` are the public Python interface."""

from moorepl.session import Session
from moorepl.values.errors import MooAbort, MooError, MooException, MooSyntaxError
from moorepl.values.literals import to_literal

__all__ = ["MooAbort", "MooError", "MooException", "MooSyntaxError", "Session", "to_literal"]
__version__ = "0.1.0"
