from pathlib import Path

import pytest

from moorepl import Session
from moorepl.commands import run_command
from moorepl.frontends.streams import StreamScreen
from moorepl.shell.loop import Shell
from moorepl.tutorial.goal import Goal
from moorepl.tutorial.judging import why_the_model_answer_fails
from moorepl.tutorial.loading import read_lesson
from tests.running import piped

RULINGS = ("Right.", "So far", "Go on.", "Not yet.")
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
ONE_INPUT = "One input must print them all. You can put `;` between its statements."
RESET = "If you want `cows = 12` back, use `.reset`."
NAMES = "Use `n`, so that it works for any number."
LUCKY = "That is right for this number, but not for all."
ODD_NOT_EVEN = '"odd", but the answer is "even".'
TYPED_IN = "but you only typed it in."
LOOP = "total = 0; for n in (l) total = total + n; endfor"


def exercise(text, *inputs):
    block = "".join(f"moo> {code}\n" for code in inputs)
    return f"## Exercise\n\n{text}\n\n```moo\n{block}```\n"


def shown(lesson, *typed):
    Path("a.md").write_text(lesson if isinstance(lesson, str) else exercise(*lesson))
    return piped(".tutorial reset", ".tutorial a.md", *typed).partition("`.leave`.\n")[2]


def rulings(lesson, *typed):
    """The first words of each reply."""
    rows = shown(lesson, *typed).splitlines()
    found = [ruling for row in rows for ruling in RULINGS if row.startswith(ruling)]
    return " ".join(ruling.rstrip(".") + "." for ruling in found)


@pytest.mark.parametrize("answer", ["7*6", "x = 6; x * 7", "return 40 + 2;"])
def test_without_cases_any_way_to_the_value_passes(answer):
    assert rulings(("Multiply.", "6 * 7"), answer) == "Right."


@pytest.mark.parametrize("answer", ["42", "(42)", "return 42;", "x = 42", "x = 42; x", "6.0 * 7.0"])
def test_a_value_that_is_written_out_does_not(answer):
    assert "Right." not in rulings(("Multiply.", "6 * 7"), answer, "_", "return _;")


@pytest.mark.parametrize(
    "inputs",
    [
        ['player:tell("hi 3")'],
        ['player:tell("hi ", 3);'],
        ['notify(player, "hi 3")'],
        ['player:tell_lines({"hi 3"})'],
        ['text = "hi 3"', "me:tell(text)"],
    ],
)
def test_nor_does_a_printed_line_that_is_written_out(inputs):
    greeting = ("Greet.", "n = 3", 'player:tell("hi ", n)')
    said = " ".join(shown(greeting, *inputs).split())
    assert "Right." not in said and f"The printed text is right, {TYPED_IN} {NAMES}" in said
    assert rulings(greeting, *inputs, 'notify(player, tostr("hi ", n))').endswith("Right.")


@pytest.mark.parametrize("model", ['player:tell("hi")', 'notify(player, "hi")'])
def test_a_fixed_line_may_be_written_out(model):
    assert rulings(("Say hi.", model), 'me:tell("hi")') == "Right."


def test_a_written_out_variable_does_not_help_the_next_attempt():
    typed = ["total = 42", "1 + 1", "total = 40 + 2"]
    assert rulings(("Set it.", "total = 6 * 7"), *typed) == "So far. Not yet. Right."


def last_ruling(lesson, *typed):
    said = shown(lesson, *typed)
    reply = said[max(map(said.rfind, RULINGS)) :].partition("`.hint` gives help")[0]
    return " ".join(reply.split())


@pytest.mark.parametrize(
    ("lesson", "typed", "remark"),
    [
        (PARITY, ['n ? "odd" | "even"'], f"{LUCKY} With n = 4, that gives {ODD_NOT_EVEN}"),
        (PARITY, ["n % 2"], 'That gives 1, but the answer is "odd".'),
        (PARITY, ["n / 0"], 'That raises E_DIV, but the answer is "odd".'),
        (PARITY, ["1"], f'That gives 1, but the answer is "odd". {NAMES}'),
        (PARITY, ['"odd"'], f"That is right for this number. {NAMES}"),
        (
            PARITY,
            ["n = 2", '"odd"'],
            f"With n = 4, that gives {ODD_NOT_EVEN} {NAMES} "
            "If you want `n = 7` back, use `.reset`.",
        ),
        (
            PARITY,
            ['p = "odd"', "return p;"],
            f"{LUCKY} With n = 4, after your earlier inputs, that gives {ODD_NOT_EVEN}",
        ),
        (("Add.", "n = 1", "n + 1"), ["2"], f"The value is right, {TYPED_IN} {NAMES}"),
        (PARITY, ["n", "n % 2", "1 +* 2"], ""),
        (PARITY, ["player:tell(n)"], 'That prints "7", but it should `return` a value.'),
        (COWS, ["cows + 5"], "That does not set `cows`, which should be 17."),
        (
            COWS,
            ["cows = cows + 4; cows"],
            f"That sets `cows` to 16, but it should be 17. {RESET}",
        ),
        (
            COWS,
            ["cows = cows + 4", "cows = cows + 4; cows"],
            f"After your earlier inputs, that sets `cows` to 20, but it should be 17. {RESET}",
        ),
        (COWS, ["cow = cows + 4; cow"], "That sets `cow`, but `cows` should be 17."),
        (COWS, ["cows / 0"], "That raises E_DIV, but it should set `cows` to 17."),
        (
            ("Catch it.", "l = {}", "`l[1] ! ANY'"),
            ["l[1]"],
            "That raises E_RANGE, but it should give E_RANGE as a value.",
        ),
        (
            ('Also: `x = "a"`', "x = 1", "typeof(x)"),
            ["typeof(1)"],
            "That is right for this value. Use `x`, so that it works for any value.",
        ),
        (
            ("Fail.", "1 / 0"),
            ["E_DIV"],
            "That gives E_DIV as a value, but it should fail with that error.",
        ),
        (
            PARITY,
            ['n = 7; n % 2 ? "odd" | "even"'],
            f"{LUCKY} With n = 4, that gives {ODD_NOT_EVEN} "
            "Your input overwrites what is given in `n`.",
        ),
        (("Set `m`.", "n = 2", "m = n * 3"), ["m = 6", "n * 3"], "That does not set `m`."),
        (("Fail.", "1 / 0"), ["{}[1]"], "That raises E_RANGE, but it should raise E_DIV."),
        (
            ("Divide.\n\nAlso: `n = 2`", "n = 0", "8 / n"),
            ["8 % n"],
            f"{LUCKY} With n = 2, that gives 0, but the answer is 4.",
        ),
        (LINES, ["l[1]"], 'That gives 1 and prints nothing, but it should print "1", "2".'),
        (LINES, ["player:tell(l[1] + 8)"], 'That prints "9", but it should print "1", "2".'),
        (
            LINES,
            ["player:tell(l[1])"],
            f'That prints only "1", but it should print "1", "2". {ONE_INPUT}',
        ),
        (
            LINES,
            ["player:tell(l[1])", "player:tell_lines(l[2..$])"],
            f'That prints only "2", but it should print "1", "2". {ONE_INPUT}',
        ),
        (
            PRICE,
            ["price = 1.0", "3.0 * price + 0.0 * tofloat(count)"],
            "With count = 4 and price = 2.5, that gives 7.5, but the answer is 10.0. "
            "If you want `price = 2.5` back, use `.reset`.",
        ),
        (
            ("Add.", f's = "{"a" * 300}"', 's + "b"'),
            ['s + "c"'],
            f'That gives a similar value, but the answer is "{"a" * 56}....',
        ),
        (
            ("Divide.", "n = -7", "n % 3 + 1"),
            [".dialect toaststunt", "n % 3"],
            "That gives -1, but the answer is 0. Answers are checked with `.dialect manual`.",
        ),
    ],
)
def test_what_a_miss_says(lesson, typed, remark):
    assert last_ruling(lesson, *typed) == f"Not yet. {remark}".strip()


SUM = ("Sum `l`.\n\nAlso: `l = {5}`", "l = {1, 2}", f"{LOOP} total")
PAY = ("Pay, and tell.", "gold = 9", "gold = gold - 1; player:tell(gold);")


@pytest.mark.parametrize(
    ("lesson", "typed", "remark"),
    [
        (PARITY, "p = n", '`p` is 7. The answer should be "odd".'),
        (PARITY, "{P, q} = {n, 1}", '`P` is 7 and `q` is 1. The answer should be "odd".'),
        (
            PARITY,
            'p = n ? "odd" | 0',
            f'`p` is "odd". {LUCKY} With n = 4, that gives {ODD_NOT_EVEN}',
        ),
        (COWS, "cows = cows + 4", f"`cows` is 16. The answer should set `cows` to 17. {RESET}"),
        (COWS, "cow = cows + 5", "`cow` is 17. The answer should set `cows` to 17."),
        (
            ("Set it.", "m = 6 * 7"),
            "m = 42",
            f"`m` is 42. The value of `m` is right, {TYPED_IN} Let MOO calculate it.",
        ),
        (
            SUM,
            LOOP,
            "`total` is 3. The answer should be 3. To give that value, type `return total;`.",
        ),
        (LINES, "x = l[1]", '`x` is 1. The answer should print "1", "2".'),
        (("Fail.", "1 / 0"), "x = 0", "`x` is 0. The answer should raise E_DIV."),
        (PAY, "x = 1", '`x` is 1. The answer should set `gold` to 8 and print "8".'),
        (
            PAY,
            "gold = gold - 1",
            '`gold` is 8. The answer should print "8". If you want `gold = 9` back, use `.reset`.',
        ),
    ],
)
def test_an_input_that_only_sets_variables_is_neither_praised_nor_refused(lesson, typed, remark):
    assert last_ruling(lesson, typed) == f"So far, {remark}"


def test_a_step_shows_the_value_that_chance_gave_on_the_screen():
    value, reply = shown(PARITY, "x = random(1000000000)").splitlines()[:2]
    assert reply.startswith(f"So far, `x` is {value}.")


@pytest.mark.parametrize(
    ("model", "answer", "ruling"),
    [
        ("x / 10.0", "x * 0.1", "Right."),
        ("x / 10.0", "x / 10.0 * (1.0 + 9e-13)", "Right."),
        ("x / 10.0", "x / 10.0 * (1.0 + 2e-12)", "Not yet."),
        ("{1, {x / 10.0}}", "{1, {x * 0.1}}", "Right."),
        ("{1, {x / 10.0}}", "{1, {x * 0.1}, 2}", "Not yet."),
        ("[x / 10.0 -> x / 10.0]", "[x * 0.1 -> x * 0.1]", "Right."),
        ("y = x / 10.0", "y = x * 0.1", "Right."),
        ("x - x", "x * 1e-30", "Not yet."),
        ("x * 2.0", "toint(x) * 2", "Not yet."),
    ],
)
def test_floats_may_differ_only_by_rounding(model, answer, ruling):
    assert rulings(("Do it.", "x = 3.0", model), answer) == ruling


def test_a_miss_keeps_the_spaces_in_a_string():
    assert 'That gives "a  b",' in shown(PARITY, '"a  b"')


def test_to_leave_the_wanted_variables_alone_is_no_answer():
    slip = "bag = listdelete(bag, item in bag)"  # it fails for {}, which stays right by luck
    assert "With bag = {}, that raises E_RANGE, but it should" in last_ruling(BAG, slip)
    assert "Not yet. That does not set `bag`." in last_ruling(BAG, slip, "1")
    assert rulings(BAG, slip, "bag", "bag = setremove(bag, item)") == "So far. Go on. Right."


def test_a_look_at_the_learners_own_variable_says_what_is_wanted():
    assert last_ruling(SUM, LOOP.replace("= 0", "= 1"), "total") == "Go on. The answer should be 3."


def test_a_look_at_a_variable_that_seems_right_shows_the_case_that_fails():
    lesson = ("Also: `l = {1, 2, 3}`\n\nAlso: `l = {}`", "l = {1, 2}", "l ? l[$] | 0")
    said = last_ruling(lesson, "x = l[2]", "x")
    assert said.startswith("Go on.")
    assert "With l = {1, 2, 3}, after your earlier inputs, that gives 2, but" in said


def test_an_input_that_fails_only_on_the_givens_is_no_step_either():
    lesson = ("Take 3 out.\nAlso: `l = {3, 4}`", "l = {1}", "l = setremove(l, 3)")
    assert rulings(lesson, "l = listdelete(l, 3 in l)", "1 + 1") == "Not yet. Not yet."


def test_the_classic_loop_bug():
    lesson = ("Sum `l`.", "l = {1, 2}", f"{LOOP} total")
    typed = ["total = 0", "for p in (l) total = total + p; return total; endfor"]
    said = "Not yet. After your earlier inputs, that gives 1, but the answer is 3."
    assert last_ruling(lesson, *typed).startswith(said)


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


@pytest.mark.parametrize("look", ["count", "typeof(price)", "count=3;", "2 * 3"])
def test_a_look_or_an_input_from_the_text_is_no_miss(look):
    lesson = "```moo\nmoo> 2 * 3\n```\n" + exercise(*PRICE)
    assert rulings(lesson, look, "tofloat(count) * price") == "Go on. Right."


@pytest.mark.parametrize("step", ["tofloat(count)", "x = 1", "count = 99", 'price = "a"'])
def test_no_earlier_input_spoils_a_whole_answer(step):
    assert rulings(PRICE, step, ".task", "tofloat(count) * price").endswith(". Right.")


@pytest.mark.parametrize(
    ("lesson", "typed"),
    [
        (PRICE, ["count = tofloat(count)", "count + price", "count * prise", "count * price"]),
        (PRICE, ["c = tofloat(count)", *["1"] * 20, "c * price"]),
        (PRICE, ["c = tofloat(count)", "price = 0.0", "price = 2.5", "c * price"]),
        (PRICE, ["c = random(3)", "c = tofloat(count)", "c * price"]),
        (SWAP, ["{a, b} = {2, 1}", "a = 1", "b = 2", "{a, b} = {b, a}"]),
        (COWS, ['cows = "many"', "cows = cows + 5"]),
        (SWAP, ["a = b; b = a;", "a = 1; b = 2", "t = a", "a = b", "a", "b = t"]),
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
    assert rulings(PRICE, "count = 3.0", "count * price") == "So far. Not yet."


def test_the_learners_variables_stand():
    assert shown(SWAP, "t = 7; a = 8", ".vars").endswith("a  INT    8\nb  INT    2\nt  INT    7\n")


def test_a_reset_restores_the_starting_values_and_forgets_the_earlier_inputs():
    steps = ["t = a", "a = b", "b = t"]
    assert "Right." not in rulings(SWAP, "a = b; b = a;", *steps)
    assert rulings(SWAP, "a = b; b = a;", ".reset", *steps).endswith("Right.")
    assert shown(SWAP, "t = 7; a = 8", ".reset", ".vars").endswith("\na  INT    1\nb  INT    2\n")
    assert "E_VARNF" in shown(PRICE, "c = tofloat(count)", ".reset", "c * price")
    assert rulings(PRICE, "c = tofloat(count)", ".reset", "c * price") == "So far. Not yet."


def test_a_reset_restores_givens_that_another_dialect_set_aside():
    said = shown(("Get it.", "m = [1 -> 2]", "m[1]"), ".dialect lambdamoo", ".reset", "m[1]")
    assert "The dialect is manual again." in said and "\n2\nRight.\n" in said


def test_an_answer_that_fails_on_the_screen_says_why_it_is_right():
    lesson = ("Also: `x = 1`", 'x = "a"', "typeof(x) == STR")
    assert "Right. This was checked without your" in shown(lesson, "STR = 5", "typeof(x) == STR")
    assert "Right. This was checked with `x = " in shown(lesson, "x = 5", "typeof(x) == STR")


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
    assert "With n = 3, that takes too long." in said
    assert set(granted) == {4, 3}


def test_a_changed_given_that_makes_the_answer_endless(capsys):
    loop = "while (n < 9) n = n * 2; endwhile"
    said = hurried(capsys, ("Double `n`.", "n = 1", loop), "n = 0", loop)
    assert "Right. This was checked with `n = 1`, as at the start." in said


@pytest.mark.parametrize(
    ("model", "typed"),
    [
        ("n + 0", ["random(n)"]),
        ("random(n)", ["random(n)"]),
        ("n + 0", ["x = random(n); 0", "x"]),
        ("n + 0", ["x = random(n) - 1", "y = x", "if (!n) y = 0; endif", "n + y"]),
    ],
)
def test_chance_does_not_pass(model, typed):
    assert "uses a random number or the time" in last_ruling(("Throw.", "n = 1", model), *typed)
    assert "Right." not in rulings(("Throw.", "n = 1", model), *typed)


@pytest.mark.parametrize("text", ["Also: `n = n` is no use.", "Also: `n == 1`."])
def test_also_with_more_than_assignments_is_a_part_of_the_task(text):
    Path("a.md").write_text(exercise(text, "n = 1", "n + 1"))
    assert text in piped(".tutorial a.md")


def test_a_right_step_stands_when_the_printing_goes_wrong():
    typed = ["gold = gold - 1", "player:tell(1)", "player:tell(gold)"]
    assert rulings(PAY, *typed) == "So far. Not yet. Right."


def test_a_pasted_program_is_one_input(capsys):
    Path("a.md").write_text(exercise(*LINES))
    shell = Shell(Session(), StreamScreen(), run_command)
    shell.submit(".tutorial a.md")
    shell.run_text("player:tell(l[1]);\nplayer:tell_lines(l[2..$]);")
    assert "\n1\n2\n0\nRight." in capsys.readouterr().out


@pytest.mark.parametrize("slip", ["STR = 5", "x = 1", ".reset", ".dialect lambdamoo"])
def test_nothing_that_went_before_keeps_a_right_answer_from_passing(slip):
    lesson = ("Also: `x = 1`", 'x = "a"', "typeof(x) == STR")
    assert rulings(lesson, slip, "typeof(x) == STR").endswith("Right.")


def test_a_part_of_the_answer_that_is_right_by_luck_is_a_miss():
    lesson = ("Also: `n = -2`", "n = 2", "abs(n * 3)")
    assert "With n = -2, that gives -6, but the answer is 6." in last_ruling(lesson, "n * 3")


def test_an_exercise_may_work_on_large_values():
    code = 's = "x"; for i in [1..n] s = s + s; endfor length(s)'
    assert rulings(("Also: `n = 3`", "n = 22", code), code) == "Right."


def in_lesson(number, skips, *typed):
    """What a built-in lesson says to these inputs, after some exercises are skipped."""
    before = piped(".tutorial reset", f".tutorial {number}", *[".skip"] * skips)
    after = piped(".tutorial reset", f".tutorial {number}", *[".skip"] * skips, *typed)
    return " ".join(after.removeprefix(before).split())


def test_the_very_first_miss():
    assert in_lesson(1, 0, "6*7") == (
        "42 Not yet. That is right for these numbers. "
        "Use `rows` and `seats`, so that it works for any numbers."
    )


def test_a_counter_example_is_about_the_newest_input():
    typed = [f'if (hunger {test} 5) player:tell("Moo!"); endif' for test in ("=", ">=")]
    said = in_lesson(13, 1, *typed).rpartition("Not yet.")[2]
    assert said.startswith(' With hunger = 5, that prints "Moo!", but it should print nothing.')


@pytest.mark.parametrize("name", ["total", "sum", "product"])
def test_the_three_parts_of_a_loop_one_at_a_time(name):
    typed = [f"{name} = 0", f"for x in (prices) {name} = x + {name}; endfor", f"return {name};"]
    said = in_lesson(14, 1, *typed)
    assert said.startswith(
        f"0 So far, `{name}` is 0. The answer should be 8. So far, `{name}` is 8."
    )
    assert "8 Right." in said and "Not yet" not in said


def test_the_lines_of_one_input_and_the_error_of_another_are_no_answer():
    caught = (
        'try player:tell(cake / guests); player:tell("Bye"); '
        'except (E_DIV) player:tell("Bye"); endtry'
    )
    said = in_lesson(15, 2, caught, "cake / guests")
    assert said.endswith('Not yet. That prints nothing, but it should print "Bye".')


def test_a_line_that_an_earlier_input_printed_is_still_wanted():
    typed = ['player:tell(gold - cost, " left");', 'gold = gold - cost; player:tell(gold, "left");']
    assert 'That prints "7left", but it should print "7 left".' in in_lesson(13, 0, *typed)


@pytest.mark.parametrize(
    ("number", "skips", "step", "reply"),
    [
        (2, 0, "h = days * 24", "`h` is 48. The answer should be 3060."),
        (3, 1, "c = tofloat(count)", "`c` is 3.0. The answer should be 7.5."),
        (7, 1, "n = length(herd)", '`n` is 3. The answer should be "Cleo".'),
        (14, 1, "t = 0", "`t` is 0. The answer should be 8."),
        (15, 0, 's = "Gone"', '`s` is "Gone". The answer should print "Gone".'),
    ],
)
def test_a_right_first_step_is_not_refused(number, skips, step, reply):
    assert in_lesson(number, skips, step).endswith(f"So far, {reply}")


def test_the_givens_are_there_after_a_reset():
    said = in_lesson(1, 0, ".reset", "rows * seats")
    assert "E_VARNF" not in said and "42 Right." in said


@pytest.mark.parametrize(
    ("model", "reason"), [("n + 1", ""), ("player:tell(n)", ""), ("random(n)", "a random number")]
)
def test_the_model_answer_can_be_given_to_the_judge(model, reason):
    Path("a.md").write_text(exercise("Do it.", "n = 1", model))
    session = Session()
    session["n"] = 1
    said = why_the_model_answer_fails(Goal(read_lesson("a.md", "a").exercises[0], session))
    assert reason in said and bool(said) == bool(reason)


def test_a_variable_that_is_set_in_one_case_is_not_set_in_the_others():
    lesson = ("Also: `n = 4`\nAlso: `n = 9`", *PARITY[1:])
    typed = ['if (n == 7) p = "odd"; endif', 'if (n == 4) p = "even"; endif', "p"]
    assert "With n = 9, that raises E_VARNF" in last_ruling(lesson, *typed)


def test_a_variable_from_an_earlier_exercise_may_be_used():
    lesson = exercise("Add.", "n = 1", "n + 1") + exercise("Also: `n = 3`", "n = 2", "n * 5")
    assert rulings(lesson, "five = 5", "n + 1", "n * five") == "So far. Right. Right."


def test_what_was_set_before_a_visible_error_may_be_used():
    typed = ["t = 0; for x in (m) endfor", "for x in (l) t = t + x; endfor", "t"]
    assert rulings(SUM, *typed).endswith("Right.")


def test_backquotes_in_the_learners_text_are_shown():
    said = last_ruling(PARITY, 'p = `n / 0 ! ANY => "`"\'')
    assert said == 'So far, `p` is `"`"`. The answer should be "odd".'
