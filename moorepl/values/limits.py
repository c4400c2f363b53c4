"""The limits on size, depth, time and memory, and the budget that watches a running input."""

import mmap
import sys
from _thread import allocate_lock
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from time import monotonic
from typing import TypeVar

from moorepl.values.errors import MooAbort, MooError
from moorepl.values.scalars import Err

MIB = 1 << 20
DEFAULT_SECONDS = 5
MAX_STRING = 64 * MIB
MAX_ITEMS = 8_000_000
MAX_MEMORY = 1024 * MIB
MAX_SOURCE = 4 * MIB
MAX_VALUE_DEPTH = 2_000
MAX_SOURCE_DEPTH = 2_500  # enough for the literal of the deepest value
MAX_EVAL_DEPTH = 50

_PYTHON_FRAMES = 8 * MAX_SOURCE_DEPTH
_CHECK_INTERVAL = 0.01  # seconds: too short to allocate much in
_LARGE = 10_000  # work on fewer items or characters than this takes no noticeable time

T = TypeVar("T")


def memory_in_use() -> int:
    """The process's resident bytes; its peak where only that is known; 0 on Windows."""
    try:
        with open("/proc/self/statm", "rb") as figures:
            return int(figures.read().split()[1]) * mmap.PAGESIZE
    except OSError:
        if sys.platform == "win32":
            return 0
        import resource

        unit = 1 if sys.platform == "darwin" else 1024
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


class Budget:
    """One input's time and memory. Slow work polls it, so it needs no signal and no thread."""

    def __init__(self, seconds: float, memory_ceiling: float) -> None:
        now, used = monotonic(), memory_in_use()
        self.seconds = seconds
        self.deadline = now + seconds if seconds else inf
        # A full session may still run what takes little, but is then checked at every step.
        self._ceiling = max(memory_ceiling, used + MIB)
        self._interval = _CHECK_INTERVAL if self._ceiling == memory_ceiling else 0
        self.next_check = now + self._interval

    def check(self, wanted_bytes: int = 0) -> None:
        now = monotonic()
        if now > self.deadline:
            raise self.out_of_time()
        self.next_check = now + self._interval
        if memory_in_use() + wanted_bytes > self._ceiling:
            raise out_of_memory()

    def out_of_time(self) -> MooAbort:
        plural = "" if self.seconds == 1 else "s"
        return MooAbort(
            f"time limit of {self.seconds:g} second{plural} reached",
            why="if the code is meant to run this long, raise the limit with --seconds",
        )


def out_of_memory() -> MooAbort:
    return MooAbort(
        f"memory limit of {MAX_MEMORY // MIB:,} MiB reached",
        why="set a large variable to 0 to free its memory",
    )


def too_deep(what: str, levels: int) -> MooAbort:
    return MooAbort(f"too deep: {what} may nest {levels:,} levels")


def too_much_source() -> MooAbort:
    return MooAbort(f"too long: the size limit for code is {MAX_SOURCE // MIB} MiB")


_UNLIMITED = Budget(0, inf)
_budget: ContextVar[Budget] = ContextVar("budget", default=_UNLIMITED)
current_budget = _budget.get

_stack_lock = allocate_lock()
_saved_recursion_limits: list[int] = []


@contextmanager
def watch(seconds: float, memory_before: int) -> Iterator[None]:
    """Hold the enclosed work to the limits. Inside another watch, the outer one goes on."""
    outer = current_budget()
    token = _budget.set(
        Budget(seconds, memory_before + MAX_MEMORY) if outer is _UNLIMITED else outer
    )
    # Deep source makes deep Python calls. They take no C stack, so a higher limit is safe;
    # the last thread to finish puts the old one back.
    with _stack_lock:
        _saved_recursion_limits.append(sys.getrecursionlimit())
        sys.setrecursionlimit(_saved_recursion_limits[0] + _PYTHON_FRAMES)
    try:
        yield
    except MemoryError:
        raise out_of_memory() from None
    except RecursionError:
        raise too_deep("code", MAX_SOURCE_DEPTH) from None
    finally:
        _budget.reset(token)
        with _stack_lock:
            sys.setrecursionlimit(_saved_recursion_limits.pop())


def tick() -> None:
    budget = current_budget()
    if monotonic() > budget.next_check:
        budget.check()


def paced(items: Iterable[T]) -> Iterator[T]:
    """The items, with the budget polled before each."""
    budget = current_budget()
    for item in items:
        if monotonic() > budget.next_check:
            budget.check()
        yield item


def reserve(size: int) -> None:
    """Call before work that takes about `size` bytes at one stroke."""
    if size > MIB:
        current_budget().check(size)
    elif size > _LARGE:
        tick()


def string_too_long() -> MooError:
    return MooError(Err.E_QUOTA, f"a string or a printed value may be {MAX_STRING // MIB} MiB long")


def check_string(length: int) -> None:
    if length > MAX_STRING:
        raise string_too_long()
    reserve(length)


def check_items(count: int, bytes_each: int = 16) -> None:
    if count > MAX_ITEMS:
        raise MooError(Err.E_QUOTA, f"a list or map may hold {MAX_ITEMS:,} items")
    reserve(count * bytes_each)
