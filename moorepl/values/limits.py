"""The limits on size, depth, time and memory, and the budget that watches a running input."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from time import monotonic
from typing import TYPE_CHECKING, TypeVar

from moorepl.values.errors import MooAbort, MooError
from moorepl.values.scalars import Err
from moorepl.values.stack import RECURSION_LIMIT, SHALLOW, depths

if TYPE_CHECKING:
    from moorepl.values.types import Value

MIB = 1 << 20
DEFAULT_SECONDS = 5
MAX_STRING = 64 * MIB
MAX_ITEMS = 8_000_000
MAX_MEMORY = 1024 * MIB
MAX_SOURCE = 4 * MIB
MAX_EVAL_DEPTH = 50

TRIAL_SECONDS = 0.25  # most trials take a millisecond, so a busy machine has room
# A trial's other limits follow from its time. For each second it may:
_TRIAL_SOURCE = 100_000  # read so many characters of code,
_TRIAL_STEP = 4 * MIB  # work on so many bytes at one stroke, which nothing can interrupt,
_TRIAL_MEMORY = 128 * MIB  # and build so many in all.

_CHECK_INTERVAL = 0.01  # seconds
_LARGE = 10_000  # work on fewer bytes than this takes no noticeable time
_FASTEST_GROWTH = 1024 * MIB  # bytes a second that running code could take without reserving them
_REST_AFTER_WEIGHING = 4  # times as long as it took
_ITEM_BYTES = 16
_FRAMES_PER_LEVEL = 10  # the most Python calls that one level of code takes

T = TypeVar("T")
Scale = Callable[[Iterable["Value"]], int]  # gives the bytes that values take together


class Memory:
    """What a session's variables take. The process's size would count the host's growth too.

    Weighing them is slow, so it waits until enough has been reserved, or enough time spent,
    for them to have reached the limit: a second or so, and never over a fifth of the running time.
    """

    def __init__(self, weigh: Scale = lambda _: 0, limit: float = MAX_MEMORY) -> None:
        self.weigh = weigh
        self.limit = limit
        self.held = 0  # when they were last weighed
        self.bytes_until_due = limit
        self.seconds_until_due = limit / _FASTEST_GROWTH


class Budget:
    """One input's time and memory. Slow work polls it, so it needs no signal and no thread.

    `time_setting` is how the user would raise the time limit, if there is a way.
    """

    def __init__(self, seconds: float, memory: Memory, time_setting: str = "") -> None:
        self._checked = monotonic()
        self.seconds = seconds
        self.deadline = self._checked + seconds if seconds else inf
        self.next_check = self._checked + _CHECK_INTERVAL
        self.memory = memory
        self.scopes: list[dict[str, Value]] = []  # all the variables in use
        # Bytes reserved for values that no variable may hold yet: by the running statement,
        # which starts from 0, and by the statements that wait for an eval() to end.
        self.building = 0
        self.waiting = 0
        self._ceiling = max(memory.limit, memory.held + MIB)  # a full session can do small things
        self._time_setting = time_setting

    def check(self, wanted_bytes: int = 0) -> None:
        """Stop the input if its time is up, or if it cannot have this much more memory."""
        self.count_time()
        if self._checked > self.deadline:
            raise self.out_of_time()
        self.next_check = self._checked + _CHECK_INTERVAL
        self._check_memory(wanted_bytes)

    def count_time(self) -> None:
        now = monotonic()
        self.memory.seconds_until_due -= now - self._checked
        self._checked = now

    def _check_memory(self, wanted_bytes: int) -> None:
        memory = self.memory
        is_routine = wanted_bytes <= memory.bytes_until_due
        if is_routine and memory.seconds_until_due > 0:
            return
        memory.held = memory.weigh(value for scope in self.scopes for value in scope.values())
        took = monotonic() - self._checked
        self._checked += took
        if is_routine:  # not this input's doing
            self.deadline += took
        free = self._ceiling - memory.held - self.building - self.waiting
        memory.bytes_until_due = free
        memory.seconds_until_due = max(free / _FASTEST_GROWTH, took * _REST_AFTER_WEIGHING)
        if wanted_bytes > free:
            raise out_of_memory()

    def out_of_time(self) -> MooAbort:
        unit = "second" if self.seconds == 1 else "seconds"
        error = MooAbort(f"time limit of {self.seconds:g} {unit} reached", kind="time")
        if setting := self._time_setting:
            error.why = f"If the code is meant to run this long, raise the limit with {setting}."
        return error


class TrialBudget(Budget):
    """For a run that must end at once: it gives up before any large step, and weighs nothing."""

    def __init__(self, seconds: float) -> None:
        super().__init__(seconds, Memory(limit=_TRIAL_MEMORY * seconds))

    def _check_memory(self, wanted_bytes: int) -> None:
        if wanted_bytes > min(_TRIAL_STEP * self.seconds, self.memory.bytes_until_due):
            raise too_large_to_try()


def fits_a_trial(code: str, seconds: float = TRIAL_SECONDS) -> bool:
    """Whether the code could be read in that time. A verb's blank lines cost nothing."""
    return len(code.strip()) <= _TRIAL_SOURCE * seconds


def too_large_to_try() -> MooAbort:
    return MooAbort("too large for a trial", kind="size")


def out_of_memory() -> MooAbort:
    return MooAbort(
        f"memory limit of {MAX_MEMORY // MIB:,} MiB reached",
        why="Set a large variable to 0 to free its memory.",
        kind="memory",
    )


def too_deep(what: str, levels: float) -> MooAbort:
    return MooAbort(f"too deep: {what} may nest {levels:,} levels", kind="depth")


def too_much_source() -> MooAbort:
    return MooAbort(f"too long: the size limit for code is {MAX_SOURCE // MIB} MiB", kind="size")


def string_too_long() -> MooError:
    why = f"A string or a printed value may be {MAX_STRING // MIB} MiB long."
    return MooError(Err.E_QUOTA, why)


_UNLIMITED = Budget(0, Memory(limit=inf))
_budget: ContextVar[Budget] = ContextVar("budget", default=_UNLIMITED)
current_budget = _budget.get


@contextmanager
def watch(budget: Budget) -> Iterator[None]:
    """Hold the enclosed work to a budget. Any outer one holds again afterwards."""
    token = _budget.set(budget)
    try:
        yield
    except MemoryError:
        raise out_of_memory() from None
    except RecursionError:
        raise too_deep("code", depths().code) from None
    finally:
        _budget.reset(token)
        budget.count_time()
        RECURSION_LIMIT.release(budget)


@contextmanager
def paused() -> Iterator[None]:
    """The enclosed wait does not count towards the time limit."""
    start = monotonic()
    yield
    current_budget().deadline += monotonic() - start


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


def before_step(size: int) -> None:
    """Call before work on about `size` bytes at one stroke, if it keeps none of them."""
    if size > _LARGE:
        current_budget().check(size)


def before_walk(count: int) -> None:
    """Call before going through `count` items at one stroke."""
    before_step(count * _ITEM_BYTES)


def reserve(size: int) -> None:
    """Call before building something of about `size` bytes."""
    budget = current_budget()
    memory = budget.memory
    if size > _LARGE or size > memory.bytes_until_due:
        budget.check(size)
    memory.bytes_until_due -= size
    budget.building += size


def check_string(length: int, added: int | None = None) -> None:
    """Call before building a string, or before one grows in place by `added` characters."""
    if length > MAX_STRING:
        raise string_too_long()
    if added is not None and length > MIB:
        before_step(length)  # it is copied after all if something else holds it
    reserve(length if added is None else added)


def check_items(count: int, bytes_each: int = _ITEM_BYTES) -> None:
    """Call before building a list or map."""
    if count > MAX_ITEMS:
        raise MooError(Err.E_QUOTA, f"A list or map may hold {MAX_ITEMS:,} items.")
    reserve(count * bytes_each)


def descend(depth: int) -> None:
    """Call on entering each level of a recursion. A deep one is given room on Python's stack."""
    if depth < SHALLOW:
        return
    if depth > depths().code:
        raise too_deep("code", depths().code)
    if depth % SHALLOW == 0:
        make_room(depth + SHALLOW)


def make_room(levels: int) -> None:
    """Let code of this many levels run from here, until the input ends."""
    budget = current_budget()
    if budget is not _UNLIMITED:
        RECURSION_LIMIT.make_room(budget, levels * _FRAMES_PER_LEVEL)
