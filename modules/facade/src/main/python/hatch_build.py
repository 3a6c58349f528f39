"""Has Maven build Lacuna's jars, and puts them into the package before Hatchling packs it."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HERE = Path(__file__).resolve().parent
TARGET = HERE.parents[2] / "target"


class Jars(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which(os.environ.get("MVN") or "mvn")
        if maven is None:
            raise SystemExit("Building Lacuna needs Maven and a JDK. Install them, or set MVN.")
        jars = HERE / "lacuna/jars"
        for folder in (TARGET / "lib", jars):
            shutil.rmtree(folder, ignore_errors=True)
        goal = "--batch-mode -q --projects :lacuna-facade --also-make -Dmaven.test.skip package"
        if subprocess.run([maven, *goal.split()], cwd=self.root).returncode != 0:
            raise SystemExit("Maven could not build Lacuna's jars. Its output above has the cause.")
        shutil.copytree(TARGET / "lib", jars)
        shutil.copy(TARGET / f"lacuna-facade-{self.metadata.version}.jar", jars)
