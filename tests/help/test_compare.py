from itertools import count

from moorepl.help.compare import compare
from moorepl.markup import text_of
from moorepl.session import Session


def test_an_endless_loop_takes_one_time_limit_in_all(monkeypatch):
    milliseconds = count()  # a clock that moves each time it is read
    monkeypatch.setattr("moorepl.values.limits.monotonic", lambda: next(milliseconds) / 1000)
    rows = compare("while (1) endwhile", Session())
    assert all("time limit reached" in text_of(row) for row in rows)
    assert 5000 <= next(milliseconds) < 5500


def test_a_loop_that_is_endless_in_one_dialect_leaves_time_for_the_others():
    session = Session()
    session.seconds = 0.6
    rows = compare("while (2 ^ 40 == 0) endwhile return 1;", session)
    assert ["time limit" in text_of(row) for row in rows] == [True, False, True]
