"""What the checks share: the program, the folder of outside material, and the fonts that its tables name."""

import csv
import os
import subprocess
from pathlib import Path

PROGRAM = os.environ["GLYPHSPLINE"]
SHARED = Path(os.environ["SHARED"])


def read_table(name: str) -> list[dict[str, str]]:
    with open(SHARED / "data" / name, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def font_path(package: str, name: str) -> str:
    files = subprocess.check_output(["dpkg", "-L", package], text=True).splitlines()
    return next(file for file in files if file.endswith("/" + name))
