import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from moorepl.cli import main
from moorepl.frontends.web import runtime, site
from moorepl.frontends.web.site import write_site
from moorepl.reading.decoding import Unreadable
from tests.running import ROOT

# Imports all that a page can reach, and parses, with only the bundle and the standard library.
IMPORT_ALL = """
import contextlib, importlib, pkgutil, sys
sys.path.insert(0, "unpacked/python")
import moorepl
installed_only = ("moorepl.__main__", "moorepl.highlight", "moorepl.frontends.terminal")
for module in pkgutil.walk_packages(moorepl.__path__, "moorepl."):
    if not module.name.startswith(installed_only):
        with contextlib.suppress(moorepl.MooAbort):  # an engine says that it lacks its library
            importlib.import_module(module.name)
assert moorepl.tutorial.course.lessons()[0].exercises
print(moorepl.Session().run("6 * 7").value)
"""


@pytest.fixture
def empty_bundle(monkeypatch):
    """Saves the second that making one takes."""
    monkeypatch.setattr(site, "bundle", lambda _: b"")


def test_the_bundle_has_what_is_imported_and_needs_nothing_else(tmp_path):
    assert main(["--site", "new/site"]) == 0
    with zipfile.ZipFile("new/site/moorepl.zip") as bundle:
        bundle.extractall("unpacked")
        names = bundle.namelist()
    assert not [name for name in names if name.endswith(".pyc")]
    folders = {name.split("/")[1] for name in names if name.startswith("python/")}
    assert folders == {"moorepl", "markdown_it", "mdurl"}
    assert {"licences/markdown-it-py/LICENSE", "licences/mdurl/LICENSE"} <= set(names)
    environment = {"XDG_CACHE_HOME": str(tmp_path / "unpacked/cache")}
    command = [sys.executable, "-I", "-S", "-B", "-c", IMPORT_ALL]
    assert subprocess.check_output(command, env=environment) == b"42\n"


def test_a_site_is_rewritten_and_the_hosts_files_stay(empty_bundle):
    Path("site").mkdir()
    write_site("site", [], offline=False)
    fresh = set(Path("site").rglob("*"))
    Path("site/runtime/@xterm").mkdir(parents=True)
    Path("site/CNAME").write_text("moo.example")
    Path("site/index.html").write_text("old")
    write_site("site", [], offline=False)
    assert runtime.CDN in Path("site/index.html").read_text()
    assert set(Path("site").rglob("*")) == fresh | {Path("site/CNAME")}
    released = {"index.html", "page.css", "page.js", "worker.js", "moorepl.zip"}
    assert released <= {path.name for path in fresh}  # so an older site leaves none of them behind


@pytest.mark.parametrize(
    "folder", [".", "new/..", "mine", "mine/index.html", "mine/index.html/in", ""]
)
def test_no_other_folder_is_overwritten(empty_bundle, folder):
    Path("mine").mkdir()
    Path("mine/index.html").write_text("mine")
    with pytest.raises(Unreadable):
        write_site(folder, [], offline=False)
    assert sorted(map(str, Path().rglob("*"))) == ["mine", "mine/index.html"]
    assert Path("mine/index.html").read_text() == "mine"


@pytest.mark.parametrize(
    ("lessons", "offline", "complaint"),
    [
        (["missing.md"], False, "cannot read missing.md"),
        (["faulty.md"], False, "in faulty.md, a model answer does not"),
        (["one.md", "./one.md"], False, "two lessons are called one.md"),
        ([], True, "needs npm"),
    ],
)
def test_a_wrong_call_writes_nothing(empty_bundle, monkeypatch, lessons, offline, complaint):
    monkeypatch.setenv("PATH", "")
    Path("one.md").write_text("# One\n## Exercise\nAdd.\n```moo\nmoo> 1 + 1\n=> 2\n```\n")
    Path("faulty.md").write_text("# Faulty\n## Exercise\nAdd.\n```moo\nmoo> nn + 1\n```\n")
    with pytest.raises(Unreadable, match=complaint):
        write_site("site", lessons, offline)
    assert not Path("site").exists()


def test_npm_must_give_the_pinned_files(monkeypatch):
    monkeypatch.setattr(runtime, "from_npm", lambda *_: dict.fromkeys(runtime.PINS, b"other"))
    with pytest.raises(Unreadable, match="is not the file"):
        runtime.fetched()


def test_share_says_where_it_works(capsys):
    assert main(["-e", ".share"]) == 1
    assert "only in the browser" in capsys.readouterr().err


def test_the_styles_use_nothing_that_is_newer_than_pyodide_needs():
    styles = "".join(file.read_text() for file in site.STATIC.glob("*.css"))
    too_new = ("light-dark(", "color-mix(", ":has(", "&", "field-sizing", "@scope")
    assert not [feature for feature in too_new if feature in styles]


def test_the_bundle_has_the_data_files_of_the_help():
    assert main(["--site", "site"]) == 0
    with zipfile.ZipFile("site/moorepl.zip") as bundle:
        names = set(bundle.namelist())
    files = [it for it in (ROOT / "moorepl/help").rglob("*.*") if it.suffix not in (".py", ".pyc")]
    assert files and {f"python/{it.relative_to(ROOT).as_posix()}" for it in files} <= names


def lesson(name, block="moo> n = 2\nmoo> n * 2\n=> 4", more=""):
    Path(name).write_text(f"# Twice\n## Exercise\nDouble.\n{more}\n```moo\n{block}\n```\n")
    return name


@pytest.mark.parametrize(
    ("block", "more"),
    [
        ("moo> n = 2\nmoo> nn * 2", ""),
        ("moo> 2 * 2\n=> 5", ""),
        ('moo> player:tell("Hi")\nHo', ""),
        ("moo> n = 2\nmoo> 8 / n\n=> 4", "Also: `n = 0`"),
    ],
)
def test_a_model_answer_that_fails_stops_the_site(empty_bundle, capsys, block, more):
    assert main(["--check", lesson("a.md", block, more)]) == 1
    report = capsys.readouterr().out
    assert main(["--site", "site", "--lessons", "a.md"]) == 1
    assert capsys.readouterr().out == report and not Path("site").exists()


@pytest.mark.parametrize(
    "more", ["Also: n = 4", "Also: `m = 4`", "## Other\n```moo\nmoo> 1\n=> 2\n```"]
)
def test_other_findings_are_printed_and_do_not_stop_it(empty_bundle, capsys, more):
    main(["--check", lesson("a.md", more=more)])
    report = capsys.readouterr().out
    assert main(["--site", "site", "--lessons", "a.md"]) == 0
    assert report.startswith("a.md:") and capsys.readouterr().out.startswith(report)
    assert Path("site/index.html").exists()


def test_a_site_lists_its_lessons_and_those_that_it_lost():
    said = write_site("site", [lesson("week one.md"), lesson("b.md")], offline=False)
    assert said[-2:] == ["  #lesson=week%20one.md  Twice", "  #lesson=b.md  Twice"]
    assert "Removed from the site: week one.md" in write_site("site", ["b.md"], offline=False)
    assert "Removed from the site: b.md" in write_site("site", [], offline=False)
