"""Functions about the running task. An input is the only task, and it is the wizard's."""

import math
from time import monotonic, sleep

from moorepl.functions.registry import BOTH, Context, builtin, invalid, needs_server
from moorepl.values.limits import DEFAULT_SECONDS, current_budget
from moorepl.values.scalars import Obj
from moorepl.values.types import Value
from moorepl.world import PLAYER

_LONGEST_NAP = 60.0  # sleep() refuses a huge number


def _share_of_time_left() -> float:
    budget = current_budget()
    if budget.deadline == math.inf:
        return 1.0
    return max(budget.deadline - monotonic(), 0.0) / budget.seconds


@builtin("caller_perms()", "Find whose permissions the calling verb had.", on=BOTH)
def caller_perms() -> Value:
    return PLAYER


@builtin("set_task_perms(who: OBJ)", "Change whose permissions the running verb has.", on=BOTH)
def set_task_perms(_who: Obj) -> Value:
    return 0


@builtin("ticks_left()", "Find how many ticks the task may still use.", on=BOTH, varies=True)
def ticks_left(context: Context) -> Value:
    return int(context.dialect.ticks * _share_of_time_left())


@builtin("seconds_left()", "Find how many seconds the task may still run.", on=BOTH, varies=True)
def seconds_left(context: Context) -> Value:
    budget = current_budget()
    seconds = DEFAULT_SECONDS if budget.deadline == math.inf else budget.seconds
    if seconds > context.dialect.maxint:
        return context.dialect.maxint
    return math.ceil(seconds * _share_of_time_left())


@builtin(
    "suspend([seconds: NUMBER])",
    "Pause the task for some seconds.",
    lambdamoo="suspend([seconds: INT])",
)
def suspend(context: Context, seconds: float | None = None) -> Value:
    if seconds is None:
        raise needs_server("suspend() without a number of seconds")
    if seconds < 0:
        raise invalid("The seconds to wait cannot be negative.")
    context.has_varied |= seconds > 0
    if context.is_trial:
        return 0
    budget, end = current_budget(), monotonic() + seconds
    if end > budget.deadline:  # there is no use in waiting for that
        raise budget.out_of_time()
    while (left := end - monotonic()) > 0:
        sleep(min(left, _LONGEST_NAP))
    return 0
