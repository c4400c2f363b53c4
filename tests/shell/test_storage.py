import os
from pathlib import Path

from moorepl.shell.storage import History, RecordStore, Settings


def store(kind, content):
    warnings = []
    made = kind(warnings.append)
    Path(made.path).parent.mkdir(parents=True)
    Path(made.path).write_bytes(content)
    return made, warnings


def test_history_format_1():
    history, warnings = store(History, b'"1 + 2"\n"if (x)\\nendif"\n')
    history.add("\u00e9")
    assert history.load() == ["1 + 2", "if (x)\nendif", "\u00e9"]
    assert warnings == [] and os.stat(history.path).st_mode & 0o777 == 0o600


def test_two_shells_keep_each_others_history():
    one, other = History(print), History(print)
    assert one.load() == other.load() == []
    for history, entry in [(one, "1"), (other, "2"), (one, "3")]:
        history.add(entry)
    assert other.load() == ["1", "2", "3"]


def test_damaged_history_is_told_once_and_kept():
    content = b'"a"\n\xff\x00[[[\n"b"\n"cut sh'
    history, warnings = store(History, content)
    assert history.load() == History(warnings.append).load() == ["a", "b"]
    assert len(warnings) == 1 and Path(history.path + ".damaged").read_bytes() == content


def test_unwritable_history_is_told_once(tmp_path):
    (tmp_path / "state").touch()
    warnings = []
    history = History(warnings.append)
    assert history.load() == []
    history.add("1")
    history.add("2")
    assert len(warnings) == 1


def test_settings_format_1():
    settings, warnings = store(Settings, b'{"format": 1, "dialect": "lambdamoo"}')
    assert (settings.kept_dialect(), warnings) == ("lambdamoo", [])


def test_damaged_settings():
    settings, warnings = store(Settings, b'{"dialect": ["moo"]}')
    assert settings.kept_dialect() is None and len(warnings) == 1


def test_nothing_is_stored_without_a_home(monkeypatch):
    monkeypatch.setattr("moorepl.shell.storage.user_file", lambda *_: None)
    warnings = []
    history = History(warnings.append)
    history.add("1")
    assert (history.load(), warnings, os.listdir()) == ([], [], [])
    Settings(warnings.append).keep_dialect("manual", lambda: warnings.append("kept"))
    assert warnings == ["cannot save your settings, as you have no home folder"]


class Names(RecordStore):
    def __init__(self, warn):
        super().__init__("names.json", "the names", warn)

    def _empty(self):
        return set()

    def _from_record(self, record):
        return set(record["names"])

    def _to_record(self, content):
        return {"names": sorted(content)}


def test_a_change_that_was_not_stored_holds_and_joins_what_another_shell_stores():
    said = []
    path = Path(Names(said.append).path)
    path.mkdir(parents=True)  # so that the file can be neither read nor written
    Names(said.append).change(lambda names: names | {"a"}, lambda: said.append("stored a"))
    assert len(said) == 1 and said[0].startswith("cannot save the names")
    assert Names(said.append).load() == {"a"}

    path.rmdir()
    path.write_text('{"names": ["other"]}')
    said.clear()
    Names(said.append).change(lambda names: names | {"b"}, lambda: said.append("stored b"))
    assert said == ["stored b"]
    assert path.read_text() == '{"names": ["a", "b", "other"]}\n'

    path.unlink()
    assert Names(said.append).load() == set()  # a stored change is not applied again


def test_a_damaged_file_is_not_said_to_be_kept_if_it_was_not():
    history, warnings = store(History, b"[[[")
    Path(history.path + ".damaged").mkdir()
    assert history.load() == []
    assert len(warnings) == 1 and "cannot be mended" in warnings[0]
    assert Path(history.path).read_bytes() == b"[[["
