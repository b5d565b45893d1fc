"""Has CMake build the Python package's extension. All else is in pyproject.toml."""

import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        # Beside the presets' folders and with their flags, so that ccache shares objects with a release build.
        folder = ROOT / "build/pip"
        settings = {"CMAKE_BUILD_TYPE": "Release", "BUILD_TESTING": "OFF", "GLYPHSPLINE_PROGRAM": "OFF",
                    "GLYPHSPLINE_INSTALL": "OFF", "GLYPHSPLINE_PYTHON_MODULE": "ON",
                    "Python_EXECUTABLE": sys.executable}
        if importlib.util.find_spec("pybind11"):
            settings["pybind11_DIR"] = importlib.import_module("pybind11").get_cmake_dir()
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        # Afresh, since each isolated build has its tools in another place.
        subprocess.run(["cmake", "--fresh", "-S", ROOT, "-B", folder, *generator,
                        *(f"-D{name}={value}" for name, value in settings.items()),
                        *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        subprocess.run(["cmake", "--build", folder, "--target", "python-module", "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python/glyphspline" / target.name, target)


setup(version=re.findall(r"project\(glyphspline VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("glyphspline._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake})
