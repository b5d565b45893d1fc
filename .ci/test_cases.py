"""Small ordinary files whose right answers are known."""

import subprocess
import sys

from support import PROGRAM, SHARED


def test_every_case_is_right() -> None:
    judged = subprocess.run([sys.executable, SHARED / "checks/judge_cases.py", PROGRAM], capture_output=True, text=True)
    assert judged.returncode == 0, judged.stdout + judged.stderr
