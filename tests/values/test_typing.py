import subprocess
import sys

from tests.running import ROOT


def test_mypy_accepts_a_client_of_the_documented_interface():
    client = "tests/values/typed_client.py"
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", client],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
