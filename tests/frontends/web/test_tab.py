"""The browser's shell without a browser: the test plays the page."""

import base64
import json
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from moorepl.commands.share import link_parts
from moorepl.frontends.web.buttons import can_be_button
from moorepl.frontends.web.tab import Tab
from moorepl.tutorial import course
from moorepl.values.stack import ON_A_SMALL_STACK
from tests.frontends.web.conftest import LESSON

ADDRESS = "https://school.example/moo/"


class Page:
    is_full = False  # whether the storage refuses every file

    def __init__(self, fragment="", stored=None):
        self.stored, self.downloads, self.rows = dict(stored or {}), {}, []
        self.address = fragment.removeprefix("#")
        self._tab = Tab(lambda message: self._receive(*json.loads(message)), "lessons")
        self.perform("start", ADDRESS, fragment)
        self.code = self.perform("link", fragment)

    def _receive(self, kind, *values):
        if kind in ("answer", "echo", "postscript"):
            self.rows += values[0]
        elif kind == "store":
            self._store(*values)
        elif kind == "download":
            self.downloads.update([values])
        elif kind == "reply":
            self.reply, self._awaits_answers = values
        elif kind == "address":
            [self.address] = values

    def _store(self, name, earlier, content):
        if self.stored.get(name, "") != earlier:
            self._answers[name] = "outdated"
        elif self.is_full:
            self._answers[name] = "refused"
        else:
            self.stored[name], self._answers[name] = content, "stored"

    @property
    def text(self):
        return "".join("".join(text for _, text, *_ in row["parts"]) + "\n" for row in self.rows)

    def parts(self, look):
        return [text for row in self.rows for its, text, *_ in row["parts"] if its == look]

    def perform(self, kind, *values):
        self._answers = {}
        self._tab.receive(json.dumps([kind, self.stored, *values]))
        reply = self.reply
        if self._awaits_answers:
            self.perform("stored", self._answers)
        assert "bug" not in self.text
        return reply

    def ask(self, question, before, *values):
        draft = {"before": before, "after": ""}
        self._tab.receive(json.dumps(["field", None, question, draft, *values]))
        return self.reply

    def enter(self, code, answer=""):
        self.rows = []
        self.perform("run", code)
        assert answer in self.text


@pytest.mark.parametrize(
    ("fragment", "parts"),
    [
        ("", {}),
        ("#top", {}),
        ("#lesson=2&dialect=toaststunt", {"lesson": "2", "dialect": "toaststunt"}),
        ("#code=1+2%20&&%20#0&dialect=manual", {"code": "1+2 && #0", "dialect": "manual"}),
        ("#code=7%3", {"code": "7%3"}),
        ("#code=%FF", {"code": "\ufffd"}),
    ],
)
def test_links_written_by_hand(fragment, parts):
    assert link_parts(fragment) == parts


def test_a_shared_link_holds_the_last_input_and_its_dialect():
    page = Page("#dialect=ToastStunt")
    page.enter(".share", "nothing to share yet")
    code = '{"&lesson=1 + 50%", #0, 1.}'
    page.enter(code, "=> {")
    page.enter(".share", ADDRESS)
    [link] = page.parts("link")
    assert link_parts(link.removeprefix(ADDRESS)) == {"code": code, "dialect": "toaststunt"}


@pytest.mark.parametrize("ending", ["%0A", "%0D", "%0D%0A", "%1B[201~%0D", "%1B[2J%C2%9B2J%00"])
def test_a_links_code_waits_at_the_prompt(ending):
    page = Page(f"#code=ran=1;{ending}")
    assert page.code.startswith("ran=1;") and page.code.replace("\n", "").isprintable()
    page.enter("ran", "E_VARNF")


@pytest.mark.parametrize("name", ["2", "integers", "Integers"])
def test_a_link_starts_a_lesson(name):
    assert "moo> .tutorial 2\n" in Page(f"#lesson={name}").text


def test_the_address_of_each_lesson_leads_back_to_it_whatever_the_others_are_called(monkeypatch):
    monkeypatch.setattr(course, "_added", {})
    titles = {"lists.md": "Loops", "2.md": "integers", "Lists.md": "2.md", "17.md": "16"}
    for index, (name, title) in enumerate(titles.items()):
        Path(f"lessons/{index}").mkdir(parents=True)
        Path(f"lessons/{index}/{name}").write_text(LESSON.replace("Our class", title))
    page = Page()
    for lesson in course.lessons():
        page.enter(f".tutorial {lesson.number}")
        assert f"moo> .tutorial {lesson.number}\n" in Page(f"#{page.address}").text
    assert "moo> .tutorial 16\n" in Page("#lesson=loops").text  # the teacher's, as it always was


@pytest.mark.parametrize(
    "fragment", ["lesson=mine.md", "lesson=1%0A.save%20x", "lesson=99", "dialect=manual%20--keep"]
)
def test_a_link_chooses_only_from_what_is_listed(fragment):
    Path("mine.md").write_text("# Mine\n")
    page = Page(f"#{fragment}")
    assert "and there is none" in page.text
    assert "moo> ." not in page.text
    assert not page.stored


def test_a_links_dialect_is_for_one_visit():
    page = Page()
    page.enter(".dialect lambdamoo --keep", "from now on")
    linked = Page("#dialect=toaststunt", page.stored)
    assert "(toaststunt dialect)" in linked.text
    assert "(lambdamoo dialect)" in Page("", linked.stored).text


def test_a_dialect_is_not_said_to_be_kept_if_the_storage_refuses_it():
    page = Page()
    page.is_full = True
    for _ in range(2):
        page.enter(".dialect lambdamoo --keep", "cannot save your settings")
        assert "from now on" not in page.text
    page.is_full = False
    page.enter(".dialect toaststunt --keep", "from now on")
    assert "(toaststunt dialect)" in Page("", page.stored).text


def test_a_file_that_another_tab_changes_during_an_input_is_written_again():
    page = Page()
    store = page._store

    def store_after_another_tab(*values):
        page._store = store
        page.stored["history.jsonl"] = '"theirs"\n'
        store(*values)

    page._store = store_after_another_tab
    page.enter("1 + 1", "=> 2")
    assert page.stored == {"history.jsonl": '"theirs"\n"1 + 1"\n'}


@pytest.mark.parametrize(
    ("fragment", "typed", "address"),
    [
        ("#lesson=1", ".next", "lesson=integers"),
        ("#lesson=1&dialect=toaststunt", ".hint", "dialect=toaststunt&lesson=types"),
        ("#lesson=1", ".leave", ""),
        ("#dialect=toaststunt&code=1", "1", "dialect=toaststunt"),
        ("#dialect=toaststunt", ".dialect lambdamoo --keep", ""),
    ],
)
def test_the_address_follows_the_visitor(fragment, typed, address):
    page = Page(fragment)
    assert page.address == fragment[1:]
    page.enter(typed)
    assert page.address == address


def test_a_dropped_file_is_loaded():
    page = Page()
    page.enter("x = {1, 2}", "=> {1, 2}")
    page.enter(".save mine.moo", "Saved 1 variable")
    other = Page()
    for name, encoded, answer in [
        ('../"my\n.moo', page.downloads["mine.moo"], "Loaded 1 variable"),
        ("a.png", base64.b64encode(b"\x89PNG\0\0").decode(), "binary data"),
        ("a" * 300, "", "could not be used"),
    ]:
        other.perform("file", name, encoded)
        assert answer in other.text
    other.enter("{@x, 3}", "=> {1, 2, 3}")


def test_saving_again_downloads_again():
    page = Page()
    for value in (1, 2):
        page.enter(f"x = {value}")
        page.enter(".save mine.moo", "Saved 1 variable")
        assert f"x = {value};" in base64.b64decode(page.downloads["mine.moo"]).decode()


def test_the_help_on_limits_is_true_of_the_page():
    page = Page()
    page.enter(".help limits", "On the web page")
    assert f"{ON_A_SMALL_STACK.value} deep" in page.text


@pytest.mark.parametrize(
    "offer",
    [".next", ".skip", ".tutorial", ".tutorial 3", ".help E_TYPE", ".help LIST", ".compare -7 % 3"],
)
def test_a_complete_command_is_a_button(offer):
    assert can_be_button(offer)


@pytest.mark.parametrize(
    "offer",
    [
        *(".help NAME", ".tutorial [LESSON]", ".save --force FILE", ".explain", ".explain ..."),
        *(".name", ".next()", ".reset", ".tutorial reset", ".quit"),
    ],
)
def test_an_incomplete_unknown_or_erasing_command_is_not_a_button(offer):
    assert not can_be_button(offer)


def test_each_lesson_in_the_list_is_a_button_that_starts_it():
    page = Page()
    page.enter(".tutorial")
    assert page.parts("command") == [".next"]
    rows = [row for row in page.rows if "runs" in row]
    assert len(rows) >= 15
    for row in rows:
        page.rows = []
        page.perform("command", row["runs"])
        assert page.parts("heading")[1] in row["spoken"]  # the first is the command's name


@pytest.mark.parametrize(
    "typed", [".tutorial 1", ".help", ".help strsub", 'lenght("a")', ".nxet", ".share", "x"]
)
def test_messages_show_no_backquotes(typed):
    page = Page()
    page.enter(typed)
    assert page.parts("quote") + page.parts("command")
    assert "`" not in json.dumps(page.rows)


@pytest.mark.parametrize(
    "typed",
    [
        *('"{}"', 'player:tell("{}")', 'raise(E_PERM, "{}")', '.explain "{}" + ""'),
        *('"{}" + 1', '1 "{}"', '[1 -> 2]["{}"]'),
    ],
)
def test_the_users_text_keeps_its_backquotes_and_makes_no_button(typed):
    page, text = Page(), "a `.next` b"
    page.enter(typed.format(text))
    del page.rows[0]  # the echo
    assert text in page.text and ".next" not in page.parts("command")
    assert page.text.count(".next") == page.text.count("`.next`")


def test_a_link_cannot_make_a_button():
    page = Page("#lesson=a `.next` b")
    assert "a `.next` b" in page.text and ".next" not in page.parts("command")


def test_the_shell_outlives_quitting():
    page = Page()
    page.enter("x = 41")
    page.enter(".quit", "close this tab")
    page.enter("x + 1", "=> 42")


def test_the_help_on_keys_is_the_pages():
    page = Page()
    for asked in (".help", ".help keys", "keys?"):
        page.enter(asked, "Tab completes")
        assert not re.search("Ctrl-[DRX]|Alt-|Ctrl-C stops", page.text)


@pytest.mark.parametrize(
    ("typed", "fix"),
    [
        ('lenght("a")', 'length("a")'),
        (".explain {1, 2}[0]", "{1, 2}[1]"),
        ("x = 1;\n" * 20 + 'lenght("a");', "x = 1;\n" * 20 + 'length("a");'),
    ],
)
def test_a_fix_holds_the_whole_input(typed, fix):
    page = Page()
    page.enter(typed)
    assert [row["fix"] for row in page.rows if "fix" in row] == [fix]
    assert len([row for row in page.rows if "spoken" in row]) == 1 and "^" not in page.text


def test_a_large_value_is_cut_wherever_it_is_shown():
    page = Page()
    page.enter('s = "ab"; for i in [1..20] s = s + s; endfor s', "more characters not shown")
    for typed, most in [(".page", 400_000), (".vars", 200), ("player:tell(s)", 400_000)]:
        page.enter(typed, "abab")
        assert len(page.text) < most


def test_recall_goes_by_prefix_and_comes_back_to_what_was_typed():
    page = Page()
    for code in ("12", "3", "13", "12", "4"):
        page.enter(code)
    shown = ["1"]
    for steps in (-1, 1, 1, 1, -1, -1, -1):
        shown.append(page.ask("recall", shown[-1], steps)["draft"]["before"])
    assert shown[1:] == ["1", "12", "13", "13", "12", "1", "1"]


def test_down_leads_back_through_edits_and_searches():
    page = Page()
    for code in ("12 + 1", "3", "12", "4"):
        page.enter(code)
    for before, steps, after in [
        *(("", 1, "4"), ("4", 1, "12")),
        ("12 +", 1, "12 + 1"),  # Up searches for the edited text
        ("12 + 100", 1, "12 + 100"),
        *(("12 + 100", -1, "12 +"), ("12 +", -1, "4"), ("4", -1, "")),
    ]:
        assert page.ask("recall", before, steps)["draft"]["before"] == after


@given(st.text(st.characters() | st.sampled_from('\n\t\ud800"/*.{(x1')))
def test_the_colours_spell_any_text(text):
    assert "".join(part for _, part in Page().ask("look", text)["colours"]) == text


def test_only_the_newest_history_is_stored():
    old = "".join(f'"{number} + {number}"\n' for number in range(20_000))
    page = Page("", {"history.jsonl": old})
    page.enter("6 * 7", "=> 42")
    stored = page.stored["history.jsonl"]
    assert len(stored) < len(old)
    assert [json.loads(row) for row in stored.splitlines()][-2:] == ["19999 + 19999", "6 * 7"]
