"""Starts Java inside this process, and carries arrays, settings and errors across."""

from __future__ import annotations

import functools
import os
import sys
import threading
import uuid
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
    -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow
    --enable-native-access=ALL-UNNAMED"""
NO_JAVA = (
    "Lacuna needs Java 17 or newer, and found none. Set JAVA_HOME, or install it with"
    " 'sudo apt-get install default-jre', 'brew install --cask temurin'"
    " or 'conda install -c conda-forge openjdk'."
)
MOST_RECENT = 4
_starting = threading.Lock()
_forked = False
_recent: dict[uuid.UUID, Handle] = {}


class LacunaWarning(UserWarning):
    """A reason to distrust a result."""


def _note_fork() -> None:
    global _forked
    _forked = jpype.isJVMStarted()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def _require_no_fork() -> None:
    """A forked process has Java's memory but none of its threads, and would wait for ever."""
    if _forked:
        raise RuntimeError(
            "Lacuna cannot work in a process that was forked after Java had started. Start it with"
            " spawn, as in multiprocessing.get_context('spawn').Pool()."
        )


@functools.cache
def _start() -> None:
    """Adds the jars to the class path, and starts Java unless the user has."""
    plugins = filter(None, os.environ.get("LACUNA_PLUGINS", "").split(os.pathsep))
    for jar in [*sorted(PACKAGE.glob("jars/*.jar")), *map(Path, plugins)]:
        jpype.addClassPath(jar.absolute())
    if not jpype.isJVMStarted():
        # Debian keeps JPype's own jar apart from the package.
        if jpype.__file__.startswith("/usr/lib/python3/dist-packages"):
            jpype.addClassPath("/usr/share/java/org.jpype.jar")
        options = f"{OPTIONS} {os.environ.get('LACUNA_JAVA_OPTS', '')}".split()
        try:
            jpype.startJVM(*options, interrupt=False, ignoreUnrecognized=True)
        except jpype.JVMNotFoundException:
            raise RuntimeError(NO_JAVA) from None
    if float(str(jpype.java.lang.System.getProperty("java.specification.version"))) < 17:
        raise RuntimeError(NO_JAVA)


def facade(name: str) -> Any:
    """A class of the Java facade. Java starts at the first call, with LACUNA_JAVA_OPTS."""
    _require_no_fork()
    with _starting:
        _start()
    return jpype.JClass(f"eit.lacuna.facade.{name}")


class Handle:
    """A Java object, with the call that makes it.

    Only the call is pickled. Another process repeats it when the object is first needed, and not
    while unpickling, where a failure would make a pool wait for ever.
    """

    def __init__(self, make: Callable[..., Any], *arguments: Any, made: Any = None) -> None:
        self._recipe = make, arguments
        self._key = uuid.uuid4()
        self._made = made

    def get(self) -> Any:
        _require_no_fork()
        if self._made is None:
            self._made = self._recipe[0](*self._recipe[1])
        return self._made

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._key, *self._recipe)


def _restored(key: uuid.UUID, make: Callable[..., Any], arguments: tuple[Any, ...]) -> Handle:
    """A worker gets its model again with each task, and keeps what the last few have prepared."""
    handle = _recent.pop(key, None) or Handle(make, *arguments)
    handle._key = key
    _recent[key] = handle
    if len(_recent) > MOST_RECENT:
        del _recent[next(iter(_recent))]
    return handle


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
