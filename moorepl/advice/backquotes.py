"""An input that was copied from a lesson or a hint together with the backquotes around it."""

from moorepl.advice.report import Advice
from moorepl.advice.scene import Scene
from moorepl.advice.source_code import SourceCode, tidied

_HINT = "Backquotes only show where code starts and ends, so leave them out."


def advice_on_backquotes(scene: Scene) -> Advice | None:
    """Offer what stands between the backquotes, if that is a command or parses as MOO.

    It is offered without a trial, as a command cannot be tried and a lesson's code may raise.
    """
    typed = scene.source.strip()
    count = len(typed) - len(typed.rstrip("`"))  # the code itself may start with one, for a catch
    inside = typed[count:-count]
    is_wrapped = count > 0 and typed.startswith("`" * count)
    if is_wrapped and (SourceCode(inside).has_kinds(0, ". NAME") or scene.trials.parse(inside)):
        return Advice(_HINT, tidied(inside))
    return None
