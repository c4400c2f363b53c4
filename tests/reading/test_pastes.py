"""A paste of plain MOO with a syntax error runs nothing. Other pastes run an input at a time."""

import pytest

from moorepl import Session
from tests.reading.ways import brought, new_shell

PROGRAM = """\
prices = {3, 4, 5};
total = 0;
player:tell("Adding up");
for price in (prices)
  total = total + price;
  player:tell(price);
endfor
tax = total / 4;
total = total + tax;
return total;"""


@pytest.mark.parametrize("slip", ["price", "price; // add it"])
def test_a_slip_in_a_block_stops_the_whole_paste(slip):
    shell = new_shell()
    status, out, err = brought("paste", PROGRAM.replace("+ price;", f"+ {slip}"), shell)
    assert (status, out, shell.user_variables()) == (1, "", {})
    assert err.startswith("line 6, column 3: " if slip == "price" else "line 5, column 26: ")
    assert shell.suggestion.count("\n") == PROGRAM.count("\n")
    assert Session(output=[].append).evaluate(shell.suggestion) == 15


@pytest.mark.parametrize(
    "slip", ["x +* 1", "lenght(x)", "if (x == )\nendif", "break;", "hello world", "1 = 2"]
)
def test_lines_that_need_no_semicolon_are_not_blamed(slip):
    shell = new_shell()
    status, out, err = brought("paste", f"x = 5\n\n-2\n{slip}\nx", shell)
    assert (status, out, shell.user_variables()) == (1, "", {})
    assert err.startswith("line 4, ") and err.count("Syntax error") == 1


def test_the_fix_keeps_the_pastes_remarks_and_its_separate_inputs():
    shell = new_shell()
    brought("paste", '// two inputs\nx = 5\n-2\nlenght("ab") + x', shell)
    assert shell.suggestion == '/* two inputs */\nx = 5;\n-2;\nlength("ab") + x'


def test_a_statement_of_two_lines_is_not_blamed():
    assert brought("paste", "x = 1\n  + 2;\ny = = 3;").err.startswith("line 3, ")
    assert brought("paste", "x = 1\n  + 2;\nx") == (0, "3\n", "")


@pytest.mark.parametrize(
    "text",
    [
        "1 + 1 => 2\n1 +* 2\n3 => 3",
        "moo> 1 + 1\n=> 2\nmoo> 1 +* 2\nSyntax error: expected a value\nmoo> 3\n=> 3",
        ";1 + 1\n=> 2\n;1 +* 2\n;3\n=> 3",
    ],
)
def test_examples_transcripts_and_logs_run_an_input_at_a_time(text):
    assert brought("paste", text)[:2] == (1, "2\n3\n")


def test_so_do_a_pipe_and_a_paste_that_fails_only_when_it_runs():
    assert (
        brought("pipe", "2\n1 +* 2\n3")[:2] == brought("paste", "2\n1 / 0\n3")[:2] == (1, "2\n3\n")
    )
