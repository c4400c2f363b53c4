"""An input is run again in the servers' dialects only if its answer could differ there."""

from moorepl import MooException, Session
from moorepl.advice.notes.answers import could_differ_on_a_server
from moorepl.syntax.tree import walk
from tests.recorded import CASES, recorded
from tests.running import piped


def test_what_is_not_run_again_has_the_same_recorded_answer_on_toaststunt():
    skipped = 0
    for path in sorted(CASES.glob("*.jsonl")):
        if path.stem == "passwords":  # slow, and all calls
            continue
        answers = {}
        for _, dialect, code, answer in recorded(path):
            answers.setdefault(code, {})[dialect] = answer
        for code, by_dialect in answers.items():
            if None in (by_dialect["manual"], by_dialect["toaststunt"]):
                continue
            try:
                result = Session(output=lambda line: None).run(code)
            except MooException:
                continue
            if not could_differ_on_a_server(result, walk(result.program)):
                skipped += 1
                assert by_dialect["toaststunt"] == by_dialect["manual"], code
                if by_dialect["lambdamoo"] not in (by_dialect["manual"], None):
                    assert by_dialect["lambdamoo"].startswith(("syntax error", "raises")), code
    assert skipped > 500


def test_adding_to_a_list_is_seen_however_it_is_written():
    for code in ("{1} + 2", "x = {1}; x = x + 2", "x = [1 -> {}]; x[1] + {2}"):
        result = Session().run(code)
        assert could_differ_on_a_server(result, walk(result.program))


def test_a_result_that_is_too_long_to_show_is_not_said_to_differ():
    shown = piped("x = {1}; for i in [1..60] x = {x, x}; endfor", "x")
    assert "E_QUOTA" in shown and "differs" not in shown
