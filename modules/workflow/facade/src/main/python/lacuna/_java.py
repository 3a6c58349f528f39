"""Starts Java inside this process, and carries arrays, settings and errors across."""

import functools
import os
import re
import shutil
import sys
import threading
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
PACKAGE = Path(__file__).parent
# -Xrs leaves Ctrl-C and the other signals to Python. A small young space keeps the memory flat.
OPTIONS = """-Xrs -XX:+UseSerialGC -Xmn96m -XX:MaxRAMPercentage=70 -XX:-UsePerfData
    -XX:FreqInlineSize=100 -XX:InlineSmallCode=500 -XX:MaxInlineLevel=9
    -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow"""
_starting = threading.Lock()


class LacunaWarning(UserWarning):
    """A reason to distrust a result."""


def _library() -> str:
    """That of the first Java that is new enough: JAVA_HOME's, the path's, or an installed one."""
    command = shutil.which("java")
    homes = [Path(home) for home in [os.environ.get("JAVA_HOME")] if home]
    homes += [Path(command).resolve().parents[1]] if command else []
    for folder, pattern in [
        (sys.prefix, "lib/jvm"),
        ("/usr/lib/jvm", "*"),
        ("/Library/Java/JavaVirtualMachines", "*/Contents/Home"),
    ]:
        homes += sorted(Path(folder).glob(pattern))
    for home in homes:
        release = (home / "release").read_text() if (home / "release").is_file() else ""
        if any(int(number) >= 17 for number in re.findall(r'JAVA_VERSION="(\d+)', release)):
            for library in [*home.glob("lib/server/libjvm.*"), *home.glob("bin/server/jvm.dll")]:
                return str(library)
    raise RuntimeError(
        "Lacuna needs Java 17 or newer, and found none. Set JAVA_HOME, or install it with"
        " 'sudo apt-get install default-jre', 'brew install --cask temurin'"
        " or 'conda install -c conda-forge openjdk'."
    )


@functools.cache
def facade(name: str) -> Any:
    """A class of the Java facade. Java starts at the first call, with LACUNA_JAVA_OPTS."""
    with _starting:
        jars = [str(jar) for jar in sorted(PACKAGE.glob("jars/*.jar"))]
        jars += filter(None, os.environ.get("LACUNA_PLUGINS", "").split(os.pathsep))
        if not jpype.isJVMStarted():
            # Debian keeps JPype's own jar apart from the package.
            if jpype.__file__.startswith("/usr/lib/python3/dist-packages"):
                jars.append("/usr/share/java/org.jpype.jar")
            options = f"{OPTIONS} {os.environ.get('LACUNA_JAVA_OPTS', '')}".split()
            jpype.startJVM(_library(), *options, classpath=jars, interrupt=False)
        elif facade.cache_info().currsize == 0:
            for jar in jars:
                jpype.addClassPath(jar)
        return jpype.JClass(f"eit.lacuna.facade.{name}")


def call(method: Callable[..., Any], *arguments: Any) -> Any:
    """Calls Java, and raises its complaints as Python's."""
    try:
        return method(*arguments)
    except jpype.JException as error:
        kind = str(error.getClass().getSimpleName())
        if kind in ("BadInputException", "InvalidPathException"):
            raise ValueError(str(error.getMessage())) from None
        if kind == "OutOfMemoryError":
            raise MemoryError("Java's heap is full. Set LACUNA_JAVA_OPTS=-Xmx16g.") from None
        raise


def call_at_length(cancel: Callable[[], None], method: Callable[..., Any], *arguments: Any) -> Any:
    """The same on another thread, so that Ctrl-C is heard at once and stops the work."""
    future: Future[Any] = Future()

    def work() -> None:
        try:
            future.set_result(call(method, *arguments))
        except BaseException as error:
            future.set_exception(error)
        finally:
            jpype.JClass("java.lang.Thread").detach()

    try:
        threading.Thread(target=work, daemon=True).start()
        return future.result()
    except KeyboardInterrupt:
        cancel()
        raise


def warn(result: Any) -> list[str]:
    """Issues a result's warnings at the user's line, and returns them with its other notes."""
    frame, level = sys._getframe(), 1
    while frame.f_back and Path(frame.f_code.co_filename).parent == PACKAGE:
        frame, level = frame.f_back, level + 1
    for text in result.warnings():
        warnings.warn(str(text), LacunaWarning, stacklevel=level)
    return [str(text) for text in [*result.notes(), *result.warnings()]]


def settings(given: Mapping[str, object]) -> Any:
    """Java's settings; a value of None is left out."""
    made = facade("Settings")()
    for name, value in given.items():
        if value is not None:
            words = map(str, np.ravel(np.asarray(value, dtype=object)))
            text = ",".join(word.lower() if word in ("True", "False") else word for word in words)
            made = made.set(name, text)
    return made


def numbers(values: ArrayLike, what: str) -> Array:
    """A real or complex array; masked values become NaN."""
    try:
        given: Any = np.ma.asarray(values)
        return np.asarray(given.astype(complex if np.iscomplexobj(given) else float).filled(np.nan))
    except (TypeError, ValueError):
        raise ValueError(f"{what}: it is no array of numbers. Give a NumPy array.") from None


def whole(value: float, what: str) -> int:
    if not isinstance(value, int | float | np.number) or not abs(value) < 2**31 or value % 1:
        raise ValueError(f"{what}: {value!r} is no count. Give a whole number.")
    return int(value)


def doubles(values: Array) -> Any:
    """A flat Java array, copied in bulk."""
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=float).ravel())


def table(values: ArrayLike, what: str, whole: bool = False) -> Any:
    """A nested Java array of doubles or of ints."""
    rows = numbers(values, what)
    if rows.ndim != 2 or 0 in rows.shape or np.iscomplexobj(rows):
        raise ValueError(f"{what}: they are no table of real numbers. Give a row for each.")
    if whole and (np.any(rows != np.round(rows)) or np.abs(rows).max() >= 2**31):
        raise ValueError(f"{what}: not all are indices. Give whole numbers, counted from 0.")
    return jpype.JArray.of(np.ascontiguousarray(rows, dtype=np.int32 if whole else float))
