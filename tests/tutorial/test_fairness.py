"""Seeded sequences of attempts in every built-in exercise, checked by a referee of its own.

The referee uses nothing of the judge's. It runs inputs in a plain Session, and reads the tutor's
words as a learner would.
"""

import random
import re
from typing import NamedTuple

import pytest

from moorepl import MooAbort, MooError, Session, to_literal
from moorepl.values.errors import MooException
from moorepl.values.literals import brief
from tests.tutorial.test_lessons import LESSONS, attempts, every_exercise, replies

ASKED_VARIABLES = {
    (8, 2): ["legs"],
    (9, 1): ["hens"],
    (9, 2): ["cows"],
    (9, 3): ["low", "high"],
    (13, 1): ["gold"],
    (14, 3): ["rabbits"],
}
# These are wrong alone, but after another wrong input they can complete a right answer in steps.
ALSO_STEPS = [
    'gold - cost; player:tell(gold, " left");',  # after `gold = gold - cost`
    "if (rabbits < 100) rabbits = rabbits * 2; endif",  # after a loop that stops one round early
]
MISS = re.compile(
    r"""(?x)
    (?: With\ (?P<case>.*?),\ (?=after\ |that\ ) )?
    (?P<after> [Aa]fter\ your\ earlier\ inputs,\ )?
    [Tt]hat\ (?P<did>.*?) (?: ,\ (?:but|which|so)\ (?P<should>.*?) )? \. $
    """
)
ADVICE = re.compile(
    r"(?:^| )(?:Use `|One input|If you want|To give that|Your input overwrites|`\.task`).*"
)


class Run(NamedTuple):
    ending: str  # such as "gives 3" or "raises E_DIV"
    printed: list[str]
    before: dict[str, str]
    after: dict[str, str]


class Referee:
    def __init__(self, lesson, number):
        self.exercise = exercise = lesson.exercises[number - 1]
        self.variables = ASKED_VARIABLES.get((lesson.number, number), [])
        self.start = Session(seconds=0.5)
        self.start.predefine({"me": self.start["player"]})
        for earlier in lesson.exercises[:number]:
            answers = [] if earlier is exercise else [earlier.answer]
            for code in earlier.examples() + earlier.setup + answers:
                self._run(self.start, code)
        self.start.variables.pop("_", None)
        self.cases = [[], *exercise.cases.values()]
        self.prints = any(self.run(case, [exercise.answer]).printed for case in self.cases)

    def _run(self, session, code):
        def variables():
            return {name: brief(value) for name, value in session.own_variables().items()}

        printed, before = [], variables()
        session.output = printed.append
        try:
            value = session.evaluate(code)
        except MooError as error:
            return Run(f"raises {to_literal(error.code)}", printed, before, variables())
        except MooAbort:
            return Run("takes too long", printed, before, variables())
        except MooException:
            return Run("cannot be run", printed, before, variables())
        after = variables()
        if value is not None:
            session.variables["_"] = value
        return Run(f"gives {'no value' if value is None else brief(value)}", printed, before, after)

    def run(self, case, inputs):
        """What the last input does after the others."""
        session = self.start.copy()
        session.evaluate("; ".join(case))
        return [self._run(session, code) for code in inputs][-1]

    def works(self, case, inputs):
        model, run = self.run(case, [self.exercise.answer]), self.run(case, inputs)
        if self.prints and run.printed != model.printed:
            return False
        if any(run.after.get(name) != model.after[name] for name in self.variables):
            return False
        if (self.prints or self.variables) and model.ending.startswith("gives"):
            return run.ending.startswith("gives")
        return run.ending == model.ending

    def is_an_answer(self, inputs):
        return all(self.works(case, inputs) for case in self.cases)

    def duties(self, case, run):
        """The true ways to say what an answer should do."""
        model = self.run(case, [self.exercise.answer])
        printing = [f"print {lines(model.printed)}"] if self.prints else []
        raising = [model.ending.replace("raises", "raise")] if "raises" in model.ending else []
        setting = [f"set `{name}` to {model.after[name]}" for name in sorted(self.variables)]
        duties = {" and ".join(setting + printing + raising), *printing}
        if not (self.prints or self.variables or raising):
            value = model.ending.removeprefix("gives ")
            duties = {f"be {value}", f"give {value} as a value", "`return` a value"}
        wrong = [name for name in self.variables if run.after.get(name) != model.after[name]]
        return duties | {f"be {model.after[name]}" for name in wrong}

    def is_true(self, miss, typed):
        """Whether the input does what a miss says, in the case that it names."""
        case = miss["case"].split(" and ") if miss["case"] else []
        run = self.run(case, typed if miss["after"] else typed[-1:])
        did = miss["did"]
        deeds = {run.ending, f"prints {lines(run.printed)}", f"prints only {lines(run.printed)}"}
        deeds |= {f"{run.ending} and prints {lines(run.printed)}"}
        deeds |= {f"sets `{name}` to {value}" for name, value in run.after.items()}
        deeds |= {f"does not set `{name}`" for name in self.variables if name not in run.after}
        same = [name for name in run.before if run.before[name] == run.after[name]]
        deeds |= {f"does not set `{name}`" for name in same}
        if re.fullmatch("sets `[^`]*`(?:(?:,| and) `[^`]*`)*", did):
            names = re.findall("`([^`]*)`", did)
            if all(name in run.after and name in typed[-1].lower() for name in names):
                deeds.add(did)
        if miss["should"] == "it should fail with that error":
            wanted = self.run(case, [self.exercise.answer]).ending
            return did == f"{run.ending} as a value" and wanted == run.ending.replace(
                "gives", "raises"
            )
        if not miss["should"]:
            return did in deeds
        should = re.sub("^.*?should ", "", miss["should"].replace("the answer is", "should be"))
        return did in deeds and should in self.duties(case, run)

    def check(self, reply, typed):
        """Assert that every claim in a reply is true. Return how many claims there were."""
        claims = 0
        on_screen = self.run([], typed)
        rest = ADVICE.sub("", re.sub(r"^(Not yet|Go on)\. ?", "", reply))
        if so_far := re.match(r"So far, (.*?)\.(?: |$)(?=The |That |With |$)", rest):
            for name, value in re.findall(r"`(\w+)` is (.*?)(?=(?:,| and) `|$)", so_far[1]):
                assert on_screen.after[name.lower()] == value
            rest, claims = rest[so_far.end() :], claims + 1
        if wanted := re.fullmatch(r"The answer should (.*)\.", rest):
            assert wanted[1] in self.duties([], on_screen)
            return claims + 1
        if lucky := re.match(r"That is right for th\w+ \w+(, but not for all)?\. ?", rest):
            assert self.works([], typed) and not self.is_an_answer(typed)
            rest, claims = rest[lucky.end() :], claims + 1
        if rest:
            miss = MISS.match(rest)
            assert miss and self.is_true(miss, typed)
            claims += 1
        return claims


def lines(printed):
    return ", ".join(map(brief, printed)) or "nothing"


def is_endless(code):
    """An endless loop would make the shuffles slow, and stops at another place each time."""
    return code == "while (rabbits < 100) rabbits * 2; endwhile" or "(rabbits > 100)" in code


def wrong_inputs(lesson, number):
    wrong = [code for inputs in attempts(lesson, number, "-") for code in inputs]
    return [code for code in wrong if not is_endless(code)]


@every_exercise
def test_wrong_answers_never_pass_and_never_spoil_a_right_one(lesson, number):
    chance, wrong = random.Random(f"{number} {lesson.key}"), wrong_inputs(lesson, number)
    wrong = [code for code in wrong if code not in ALSO_STEPS]
    for right in attempts(lesson, number, "+"):
        before = chance.sample(wrong, chance.randint(1, min(len(wrong), 6)))
        # An answer in steps builds on the screen's variables, which a wrong one may have changed.
        if len(right) > 1:
            before.append(".reset")
        said = replies(lesson, number, before + right)
        assert len(said) > len(before) and said[-1].startswith("Right."), before + right


@every_exercise
def test_the_verdict_is_the_referees_and_each_sentence_is_true(lesson, number):
    chance, referee = random.Random(f"{lesson.key} {number}"), Referee(lesson, number)
    exercise = referee.exercise
    given = chance.choice(exercise.setup).partition(" = ")[0]
    wrong = wrong_inputs(lesson, number)
    steps = [code for inputs in attempts(lesson, number, "+") if inputs[1:] for code in inputs]
    changes = [code for case in exercise.cases.values() for code in case]
    idle = ["1", given, f"x = {given}", "x", 'player:tell("x")', f"x = {given}; 1 / 0"]
    # To type a given's starting value again restores it, which the referee does not know.
    groups = [
        [code for code in group if not code.startswith(tuple(exercise.setup))]
        for group in (wrong, wrong, steps, changes, idle)
    ]
    claims = 0
    for _ in range(6):
        inputs = [chance.choice(chance.choice(groups)) for _ in range(5)]
        for count, reply in enumerate(replies(lesson, number, inputs), 1):
            typed = inputs[:count]
            is_right = referee.is_an_answer(typed[-1:]) or referee.is_an_answer(typed)
            assert reply.startswith("Right.") == is_right, (typed, reply)
            if not is_right:
                claims += referee.check(reply, typed)
    assert claims


@pytest.mark.parametrize(
    "reply",
    [
        'Not yet. With hunger = 2, that prints "Moo!", but it should print nothing.',
        'Not yet. With hunger = 6, that prints "Moo!", but it should print nothing.',
        'So far, `hunger` is 6. The answer should print "Moo!".',
        "So far, `hunger` is 5. The answer should print nothing.",
    ],
)
def test_the_referee_notices_a_false_sentence(reply):
    referee = Referee(LESSONS[12], 2)
    typed = ["hunger = 5", 'if (hunger >= 5) player:tell("Moo!"); endif']
    assert referee.check('With hunger = 5, that prints "Moo!", but it should print nothing.', typed)
    with pytest.raises(AssertionError):
        referee.check(reply, typed)
