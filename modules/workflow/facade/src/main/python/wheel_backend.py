"""Builds the wheel for pip and for ``make wheel``, with Maven and nothing to download from PyPI."""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
MODULE = HERE.parents[2]
ROOT = MODULE.parents[2]
METADATA = """Metadata-Version: 2.1
Name: lacuna
Version: {}
Summary: Interpolation of missing electrode data in electrical impedance tomography
License: Apache-2.0
Requires-Python: >=3.10
Requires-Dist: jpype1>=1.4
Requires-Dist: numpy>=1.22
Provides-Extra: plot
Requires-Dist: matplotlib>=3.6; extra == "plot"
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: lacuna\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """The hook of PEP 517; it returns the name of the wheel."""
    maven = shutil.which(os.environ.get("MVN") or "mvn")
    if maven is None:
        sys.exit("Building Lacuna needs Maven and a JDK, 17 or newer. Install them, or set MVN.")
    shutil.rmtree(MODULE / "target/lib", ignore_errors=True)
    goal = "--batch-mode --quiet --projects :lacuna-facade --also-make -Dmaven.test.skip package"
    if subprocess.run([maven, *goal.split()], cwd=ROOT).returncode != 0:
        sys.exit("Maven could not build Lacuna's jars. Its output above has the cause.")

    version = re.findall("<version>(.*)</version>", (MODULE / "pom.xml").read_text())[0]
    info = f"lacuna-{version}.dist-info"
    jars = [MODULE / f"target/lacuna-facade-{version}.jar", *MODULE.glob("target/lib/*.jar")]
    files = {f"lacuna/{file.name}": file.read_bytes() for file in HERE.glob("lacuna/*.py")}
    files |= {f"lacuna/jars/{jar.name}": jar.read_bytes() for jar in jars}
    files["lacuna/py.typed"] = b""
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = METADATA.format(version).encode()
    files[f"{info}/WHEEL"] = WHEEL.encode()
    record = [f"{info}/RECORD,,"]
    for path, content in sorted(files.items()):
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
        record.append(f"{path},sha256={digest},{len(content)}")
    files[f"{info}/RECORD"] = "\n".join(record).encode()

    wheel = Path(wheel_directory, f"lacuna-{version}-py3-none-any.whl")
    wheel.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(draft := wheel.with_suffix(".part"), "w") as archive:
        for path, content in sorted(files.items()):
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return draft.replace(wheel).name


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
