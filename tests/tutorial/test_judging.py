from pathlib import Path

import pytest

from moorepl import Session
from moorepl.commands import run_command
from moorepl.frontends.streams import StreamScreen
from moorepl.shell.loop import Shell
from tests.running import piped

RULINGS = ("Right.", "Go on.", "Not yet.")
PARITY = ("Also: `n = 4`", "n = 7", 'n % 2 ? "odd" | "even"')
PRICE = ("Also: `count = 4`", "count = 3", "price = 2.5", "tofloat(count) * price")
COWS = ("Add 5.", "cows = 12", "cows = cows + 5")
LINES = ("Also: `l = {3, 4, 5}`", "l = {1, 2}", "player:tell_lines(l)")
BAG = (
    "Take `item` out.\nAlso: `bag = {}`",
    "bag = {1, 2}",
    "item = 2",
    "bag = setremove(bag, item)",
)
SWAP = ("Swap.\nAlso: `a = 3`, `b = 4`", "a = 1", "b = 2", "{a, b} = {b, a}")
STEP = "If it is a step, go on: your variables are kept. If not, try `.hint`."
NAMES = "Use the givens' names: `n`."
LOOP = "total = 0; for n in (l) total = total + n; endfor"


def exercise(text, *inputs):
    block = "".join(f"moo> {code}\n" for code in inputs)
    return f"## Exercise\n\n{text}\n\n```moo\n{block}```\n"


def shown(lesson, *typed):
    Path("a.md").write_text(lesson if isinstance(lesson, str) else exercise(*lesson))
    return piped(".tutorial reset", ".tutorial a.md", *typed).partition("`.leave`.\n")[2]


def rulings(lesson, *typed):
    rows = shown(lesson, *typed).splitlines()
    return " ".join(ruling for row in rows for ruling in RULINGS if row.startswith(ruling))


@pytest.mark.parametrize("answer", ["7*6", "x = 6; x * 7", "return 40 + 2;"])
def test_without_cases_any_way_to_the_value_passes(answer):
    assert rulings(("Multiply.", "6 * 7"), answer) == "Right."


@pytest.mark.parametrize("answer", ["42", "(42)", "return 42;", "x = 42", "x = 42; x", "6.0 * 7.0"])
def test_a_value_that_is_written_out_does_not(answer):
    assert rulings(("Multiply.", "6 * 7"), answer, "_") == "Not yet. Not yet."


def test_a_written_out_variable_does_not_help_the_next_attempt():
    typed = ["total = 42", "1 + 1", "total = 40 + 2"]
    assert rulings(("Set it.", "total = 6 * 7"), *typed) == "Not yet. Not yet. Right."


def last_ruling(lesson, *typed):
    return "Not yet." + " ".join(["", *shown(lesson, *typed).rpartition("Not yet.")[2].split()])


@pytest.mark.parametrize(
    ("lesson", "typed", "remark"),
    [
        (PARITY, ['n ? "odd" | "even"'], 'With n = 4 that gives "odd", but the answer is "even".'),
        (PARITY, ['p = n ? "odd" | 0'], 'With n = 4 that gives "odd", but the answer is "even".'),
        (PARITY, ["n % 2"], f'So far that gives 1, but the answer is "odd". {STEP}'),
        (PARITY, ["n % 2", "p = n"], 'So far that gives 7, but the answer is "odd".'),
        (PARITY, ["n / 0"], 'So far that raises E_DIV, but the answer is "odd".'),
        (PARITY, ["1"], f'So far that gives 1, but the answer is "odd". {NAMES}'),
        (PARITY, ['"odd"'], f'With n = 4 that gives "odd", but the answer is "even". {NAMES}'),
        (PARITY, ["1", '"odd"'], 'With n = 4 that gives "odd", but the answer is "even".'),
        (
            ("Add.", "n = 1", "n + 1"),
            ["2"],
            f"So far that has the right value, but it is typed in. {NAMES}",
        ),
        (PARITY, ["n", "n % 2", "1 +* 2"], ""),
        (
            PARITY,
            ["n % 2", 'player:tell("odd")'],
            'So far that prints "odd", but a value is wanted: `return` it instead of printing it.',
        ),
        (
            COWS,
            ["cows = cows + 4"],
            "So far that sets cows to 16, but cows should be 17. "
            "If it is a step, go on: your variables are kept. To start again, type `cows = 12`.",
        ),
        (COWS, ["cows + 5"], f"So far that does not set cows, but cows should be 17. {STEP}"),
        (COWS, ["cow = cows + 5"], f"So far that sets only cow, but cows should be 17. {STEP}"),
        (("Fail.", "1 / 0"), ["{}[1]"], "So far that raises E_RANGE, but it should raise E_DIV."),
        (
            ("Divide.\nAlso: `n = 2`", "n = 0", "8 / n"),
            ["8 % n"],
            "With n = 2 that gives 0, but the answer is 4.",
        ),
        (
            LINES,
            ["l[1]"],
            f'So far that gives 1 and prints nothing, but it should print "1", "2". {STEP}',
        ),
        (
            LINES,
            ["player:tell(l[1])"],
            f'So far that prints "1", but more lines are wanted, 2 in all. {STEP}',
        ),
    ],
)
def test_what_a_miss_says(lesson, typed, remark):
    assert last_ruling(lesson, *typed) == f"Not yet. {remark}".strip()


def test_a_miss_keeps_the_spaces_in_a_string():
    assert 'that gives "a  b",' in shown(PARITY, '"a  b"')


@pytest.mark.parametrize("typed", ["1", "bag = bag", "b = bag; bag = b"])
def test_an_input_that_fails_on_a_case_is_no_step_to_build_on(typed):
    slip = "bag = listdelete(bag, item in bag)"
    assert "With bag = {} that raises E_RANGE, but it should" in last_ruling(BAG, slip)
    assert "With bag = {} an earlier input raises E_RANGE" in last_ruling(BAG, slip, typed)
    assert rulings(BAG, slip, "bag", "bag = setremove(bag, item)") == "Not yet. Go on. Right."


def test_the_first_case_that_fails_is_shown_whatever_failed_before():
    lesson = ("Also: `l = {1, 2, 3}`\nAlso: `l = {}`", "l = {1, 2}", "l ? l[$] | 0")
    assert "With l = {1, 2, 3} that gives 2, but" in last_ruling(lesson, "x = l[2]", "x")


def test_an_input_that_fails_only_on_the_givens_is_no_step_either():
    lesson = ("Take 3 out.\nAlso: `l = {3, 4}`", "l = {1}", "l = setremove(l, 3)")
    said = last_ruling(lesson, "l = listdelete(l, 3 in l)", "1 + 1")
    assert "an earlier input raises E_RANGE" in said


def test_the_classic_loop_bug():
    lesson = ("Sum `l`.", "l = {1, 2}", f"{LOOP} total")
    typed = ["total = 0", "for p in (l) total = total + p; return total; endfor"]
    assert last_ruling(lesson, *typed) == "Not yet. So far that gives 1, but the answer is 3."


def test_what_is_printed_is_printed_once():
    lesson = ("Also: `n = 2`", "n = 1", 'notify(player, tostr("Hi", n))')
    assert shown(lesson, 'player:tell("Hi", n)').startswith("Hi1\n0\nRight.")


@pytest.mark.parametrize(
    ("task", "model", "right", "wrong"),
    [
        ("Sum `l`.", f"{LOOP} total", "s = 0; for x in (l) s = s + x; endfor s", "total = 2 * 2"),
        ("Sum `l` in `total`.", f"{LOOP} total", LOOP.replace(" n", " x"), "l[1] + l[2]"),
        ("Sum it in total.", LOOP, LOOP.replace(" n", " x"), "s = l[1] + l[2]"),
        ("Print the sum.", f"{LOOP} player:tell(total);", "player:tell(l[1] + l[2])", "1 + 2"),
        ("Swap.", "t = l; l = k; k = t;", "{l, k} = {k, l}", "l = k"),
        ("Add 3 to `l`.", "l = {@l, 3}; l", "l = listappend(l, 3)", "{@l, 3}"),
        ("Halve `k`.", "k = tofloat(k); k / 2.0", "tofloat(k) * 0.5", "k = tofloat(k)"),
        (
            "Count down from `k`.",
            "while (k) player:tell(k); k = k - 1; endwhile",
            "for i in [0..k - 1] player:tell(k - i); endfor",
            "for i in [0..k - 2] player:tell(k - i); endfor",
        ),
    ],
)
def test_scratch_variables_do_not_count(task, model, right, wrong):
    lesson = (task, "l = {1, 2}", "k = 3", model)
    assert rulings(lesson, right) == "Right." and "Right." not in rulings(lesson, wrong)


def test_scratch_variables_of_an_earlier_answer_do_not_count():
    lesson = exercise("Print the sum.", "l = {1, 2}", f"{LOOP} player:tell(total);")
    lesson += exercise("Again.", "l = {3, 4}", f"{LOOP} player:tell(total);")
    assert rulings(lesson, *["player:tell(l[1] + l[2])"] * 2) == "Right. Right."


@pytest.mark.parametrize("look", ["count", "typeof(price)", "count=3", "2 * 3"])
def test_a_look_or_an_input_from_the_text_is_no_miss(look):
    lesson = "```moo\nmoo> 2 * 3\n```\n" + exercise(*PRICE)
    assert rulings(lesson, look, "tofloat(count) * price") == "Go on. Right."


@pytest.mark.parametrize("step", ["tofloat(count)", "x = 1", "count = 99", 'price = "a"'])
def test_any_other_input_is_not_yet_right_and_spoils_nothing(step):
    assert rulings(PRICE, step, ".task", "tofloat(count) * price") == "Not yet. Right."


@pytest.mark.parametrize(
    ("lesson", "typed"),
    [
        (PRICE, ["count = tofloat(count)", "count + price", "count * prise", "count * price"]),
        (PRICE, ["c = tofloat(count)", *["1"] * 20, "c * price"]),
        (PRICE, ["c = tofloat(count)", "price = 0.0", "price = 2.5", "c * price"]),
        (PRICE, ["c = random(3)", "c = tofloat(count)", "c * price"]),
        (SWAP, ["{a, b} = {2, 1}", "a = 1", "b = 2", "{a, b} = {b, a}"]),
        (COWS, ['cows = "many"', "cows = cows + 5"]),
        (SWAP, ["a = b; b = a;", "t = a", "a = b", "a", "b = t"]),
        (LINES, ["player:tell(l[1])", "player:tell(l)", "player:tell_lines(l[2..$])"]),
        (LINES, ["player:tell(1)", "player:tell(l[1])", "player:tell_lines(l[2..$])"]),
        (
            ("Sum `l`.\nAlso: `l = {}`", "l = {1, 2}", f"{LOOP} total"),
            ["t = 0", "x = l[1]", "for x in (l) t = t + x; endfor", "t"],
        ),
    ],
)
def test_an_answer_in_steps_outlasts_false_starts(lesson, typed):
    result = rulings(lesson, *typed)
    assert result.endswith("Right.") and result.count(".") == len(typed)


def test_a_step_cannot_bring_in_a_lucky_value():
    assert rulings(PRICE, "count = 3.0", "count * price") == "Not yet. Not yet."


def test_the_learners_variables_stand():
    assert shown(SWAP, "t = 7; a = 8", ".vars").endswith("a  INT    8\nb  INT    2\nt  INT    7\n")


def test_the_givens_come_back_after_a_reset():
    assert rulings(COWS, ".reset", "cows", "cows = cows + 5").endswith("Right.")


def hurried(capsys, lesson, *typed):
    Path("a.md").write_text(exercise(*lesson))
    Shell(Session(seconds=0.3), StreamScreen(), run_command).run_lines([".tutorial a.md", *typed])
    return " ".join(capsys.readouterr().out.split())


def test_all_the_cases_share_one_time_limit(capsys, monkeypatch):
    granted, trial = [], Session.trial

    def watched(session, code, seconds=1, *rest):
        if "while" in code and seconds > 0.01:
            granted.append(session.variables.get("n"))
        return trial(session, code, seconds, *rest)

    monkeypatch.setattr(Session, "trial", watched)
    cases = "\n".join(f"Also: `n = {n}`" for n in (3, 5, 7, 9))
    said = hurried(capsys, (cases, "n = 4", "n % 2"), "m = n; while (m) m = m - 2; endwhile m")
    assert "Not yet. With n = 3 that needs more time, but all the cases together get only" in said
    assert set(granted) == {4, 3}


def test_a_changed_given_that_makes_the_answer_endless(capsys):
    loop = "while (n < 9) n = n * 2; endwhile"
    said = hurried(capsys, ("Double `n`.", "n = 1", loop), "n = 0", loop)
    assert "Right. That works on the givens as they were." in said


@pytest.mark.parametrize(
    ("model", "typed"),
    [("n + 0", ["random(n)"]), ("random(n)", ["random(n)"]), ("n + 0", ["x = random(n); 0", "x"])],
)
def test_chance_does_not_pass(model, typed):
    assert "uses chance or the clock" in last_ruling(("Throw.", "n = 1", model), *typed)
    assert "Right." not in rulings(("Throw.", "n = 1", model), *typed)


@pytest.mark.parametrize("text", ["Also: `n = n` is no use.", "Also: `n == 1`."])
def test_also_with_more_than_assignments_is_a_part_of_the_task(text):
    Path("a.md").write_text(exercise(text, "n = 1", "n + 1"))
    assert text in piped(".tutorial a.md")


def test_a_right_step_stands_when_the_printing_goes_wrong():
    lesson = ("Pay, and tell.", "gold = 9", "gold = gold - 1; player:tell(gold);")
    typed = ["gold = gold - 1", "player:tell(1)", "player:tell(gold)"]
    assert rulings(lesson, *typed) == "Not yet. Not yet. Right."


def test_lines_may_be_printed_one_at_a_time_but_the_cases_count():
    typed = ["player:tell(l[1])", "player:tell(l[2])", "player:tell_lines(l[2..$])"]
    assert rulings(LINES, *typed) == "Not yet. Not yet. Right."


@pytest.mark.parametrize("slip", ["STR = 5", "x = 1", ".reset", ".dialect lambdamoo"])
def test_nothing_that_went_before_keeps_a_right_answer_from_passing(slip):
    lesson = ("Also: `x = 1`", 'x = "a"', "typeof(x) == STR")
    assert rulings(lesson, slip, "typeof(x) == STR").endswith("Right.")


def test_a_part_of_the_answer_that_is_right_by_luck_is_a_miss():
    lesson = ("Also: `n = -2`", "n = 2", "abs(n * 3)")
    assert "With n = -2 that gives -6, but the answer is 6." in shown(lesson, "n * 3")


def test_an_exercise_may_work_on_large_values():
    code = 's = "x"; for i in [1..n] s = s + s; endfor length(s)'
    assert rulings(("Also: `n = 3`", "n = 22", code), code) == "Right."
