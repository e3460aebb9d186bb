"""Copy the examples in data/ into the built package. All other settings are in setup.cfg."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithExamples(build_py):
    def run(self):
        super().run()
        target = Path(self.build_lib, "obspy_vpvs", "example_files")
        scripts = shutil.ignore_patterns("*.py", "__pycache__")
        shutil.copytree("data", target, ignore=scripts, dirs_exist_ok=True)


setup(cmdclass={"build_py": BuildWithExamples})
