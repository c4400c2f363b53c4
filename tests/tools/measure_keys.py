"""How long a key takes at the prompt, from its byte to the last byte of the drawing.

The real prompt and renderer run in this process, on a pipe and a 100 by 40 screen in memory.
"""

import io
import threading
import time

from prompt_toolkit.application import create_app_session
from prompt_toolkit.data_structures import Size
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output.vt100 import Vt100_Output

from moorepl import Session
from moorepl.commands import run_command
from moorepl.frontends.terminal.prompt import Terminal
from moorepl.shell.loop import Shell
from moorepl.shell.screen import Screen
from moorepl.shell.storage import History
from tests.tools.measure_code import LINE
from tests.tools.timing import row

LIMIT = 0.05
KEYS = 15
UP, CTRL_C, CTRL_D = "\x1b[A", "\x03", "\x04"
VARIABLES = """
    text = "ab"; for i in [1..24] text = text + text; endfor
    long = {1, 2}; for i in [1..20] long = {@long, @long}; endfor
    shared = {1}; for i in [1..200] shared = {shared, shared}; endfor
    texts = {text, text + "c"};
    return 0;
"""
LINES = "".join(LINE.format(number) for number in range(199))
CASES = [  # a name, what has been typed, and the key
    ("after `1 + 2`", "1 + 2", " "),
    ("in an endless loop", "while (1) endwhile", " "),
    ("in a doubling string", 's = "ab"; while (1) s = s + s; endwhile', " "),
    ("in a doubling list", "l = {1}; while (1) l = {@l, @l}; endwhile", " "),
    ("that gives a 32 MiB string", "text", " "),
    ("that works on that string", 'strsub(text, "a", "b")', " "),
    ("that works on it inside a list", "sort(texts)", " "),
    ("that sorts 2 million items", "sort(long)", " "),
    ("that gives a shared list of 2^200 items", "shared", " "),
    ("that writes that list out", "toliteral(shared)", " "),
    ("in a line of 4,000 characters", "length({" + "1000, " * 665 + "1})", " "),
    ("in a 200-line input", LINES + 'strsub("a", "b", "c")', " "),
    ("that opens line 201", "if (1)\n" + LINES + "x = 1;", "\r"),
]


class TimedScreen(io.StringIO):
    """Notes when a drawing has been written."""

    def __init__(self):
        super().__init__()
        self.drawn = threading.Event()

    def flush(self):
        self.last_drawn = time.perf_counter()
        self.drawn.set()

    def settled(self):
        """Wait for a drawing and for any that follow it."""
        self.drawn.wait()
        while self.drawn.is_set():
            self.drawn.clear()
            time.sleep(0.05)


def key_times(shell, typed, key):
    screen = TimedScreen()
    output = Vt100_Output(screen, lambda: Size(rows=40, columns=100), term="xterm")
    history = History(print)
    history.add(typed)

    def converse():
        with create_app_session(keyboard, output):
            Terminal(shell, history, vi=False, preview=True).converse()

    def press(keys):
        screen.drawn.clear()
        start = time.perf_counter()
        keyboard.send_text(keys)
        screen.settled()
        return screen.last_drawn - start

    with create_pipe_input() as keyboard:
        prompt = threading.Thread(target=converse)
        prompt.start()
        screen.settled()
        press(UP)
        times = []
        for _ in range(KEYS):
            times.append(press(key))
            if key == "\r":  # or two empty lines would end the input
                press("x;")
        press(CTRL_C)
        keyboard.send_text(CTRL_D)
        prompt.join()
    return times


def main():
    shell = Shell(Session("toaststunt", seconds=0), Screen(), run_command)
    shell.session.evaluate(VARIABLES)
    slowest, name = max((max(key_times(shell, typed, key)), name) for name, typed, key in CASES)
    row(f"Slowest key of {len(CASES)} cases (one {name}) / 50 ms", (slowest, LIMIT), 1)
