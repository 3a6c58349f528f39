"""The model, on which everything is computed."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _java
from ._java import Array, Handle, call, facade
from ._results import Completion, Image, Proof, Recording, Repair, draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Data = ArrayLike | Recording


def read(file: str | os.PathLike[str]) -> Recording:
    """A recording in any format of the command: a file, "FILE:VARIABLE", or a folder."""
    return Recording(Handle(_read, os.path.abspath(file)), os.fspath(file))


def _read(file: str) -> Any:
    return call(facade("Frames").read, file)


def _frames(data: Array | Recording) -> Any:
    if isinstance(data, Recording):
        return data._frames.get()
    imaginary = _java.doubles(data.imag) if np.iscomplexobj(data) else None
    shape = jpype.JArray(jpype.JInt)(data.shape)
    return call(facade("Frames").of, _java.doubles(data.real), imaginary, shape)


def _run(
    model: Model,
    method: str,
    data: Array | Recording,
    reference: Array | Recording | None,
    settings: dict[str, Any],
) -> Any:
    java, frames = model._java, _frames(data)
    if reference is not None:
        frames = frames.against(_frames(reference))
    return _java.call_at_length(
        java.cancel, getattr(java, method), frames, _java.settings(settings)
    )


def _built(method: str, arguments: list[Any], settings: dict[str, Any]) -> Any:
    make = getattr(facade("Model"), method)
    given = [_java.doubles(each) if isinstance(each, np.ndarray) else each for each in arguments]
    return call(make, *given, _java.settings(settings))


def _of_arrays(
    nodes: Array, cells: Array, electrodes: list[Array], settings: dict[str, Any]
) -> Any:
    return call(
        facade("Model").of,
        _java.table(nodes, "the nodes"),
        _java.table(cells, "the cells", whole=True),
        [_java.table(own.reshape(1, -1), "the electrodes", whole=True)[0] for own in electrodes],
        _java.settings(settings),
    )


def _with_background(body: Handle, sigma: Array) -> Any:
    return call(body.get().withBackground, _java.doubles(sigma))


def _array(name: str, doc: str) -> cached_property[Array]:
    def get(model: Model) -> Array:
        values = np.array(getattr(model._java, name)())
        values.flags.writeable = False
        return values

    get.__doc__ = doc
    return cached_property(get)


class Model:
    """A body with its mesh and its m electrodes. It keeps what it prepares, so make it once.

    Give a row for each node and each cell, and each electrode's nodes; all count from 0. Every way
    to make one takes the settings contact_impedance, first_electrode and clockwise.
    """

    nodes = _array("nodes", "A row of coordinates for each node.")
    cells = _array("cells", "A row of nodes for each cell.")
    centres = _array("centres", "A row of coordinates for the centre of each cell.")
    volumes = _array("volumes", "The area or volume of each cell.")
    background = _array("background", "The conductivity of each cell before any change.")

    def __init__(
        self, nodes: ArrayLike, cells: ArrayLike, electrodes: Iterable[ArrayLike], **settings: Any
    ) -> None:
        patches = [_java.numbers(own, "the electrodes") for own in electrodes]
        mesh = _java.numbers(nodes, "the nodes"), _java.numbers(cells, "the cells"), patches
        self._take(Handle(_of_arrays, *mesh, settings))

    def _take(self, handle: Handle) -> None:
        self._handle = handle
        self._name = str(self._java)
        _java.warn(self._java)

    @property
    def _java(self) -> Any:
        return self._handle.get()

    @classmethod
    def _of(cls, make: Callable[..., Any], *arguments: Any, made: Any = None) -> Model:
        model = cls.__new__(cls)
        model._take(Handle(make, *arguments, made=made))
        return model

    @classmethod
    def _fitted(cls, java: Any) -> Model:
        """A body that a reference has shown. Another process builds it from its arrays."""
        patches = [np.array(own) for own in java.electrodes()]
        contacts = {"contact_impedance": np.array(java.contactImpedances())}
        body = Handle(_of_arrays, np.array(java.nodes()), np.array(java.cells()), patches, contacts)
        return cls._of(_with_background, body, np.array(java.background()), made=java)

    def __getstate__(self) -> dict[str, Any]:
        """With its arrays, so that a result can be drawn where Java is not running."""
        for name in ("nodes", "cells", "centres", "volumes", "background", "electrodes", "regions"):
            getattr(self, name)
        return self.__dict__

    @classmethod
    def disk(cls, electrodes: int = 16, **settings: Any) -> Model:
        """The unit disk, with electrode 1 on the +x axis. It also takes coverage and fine."""
        return cls._of(_built, "disk", [_java.whole(electrodes, "electrodes")], settings)

    @classmethod
    def cylinder(
        cls,
        per_ring: int = 16,
        height: float = 2,
        rings: ArrayLike = (0.5, 1, 1.5),
        **settings: Any,
    ) -> Model:
        """A cylinder of radius 1, with a ring of electrodes at each of some heights."""
        sizes = [_java.whole(per_ring, "per_ring"), float(height), _java.numbers(rings, "rings")]
        return cls._of(_built, "cylinder", sizes, settings)

    @classmethod
    def read(cls, file: str | os.PathLike[str], **settings: Any) -> Model:
        """The model in a Gmsh mesh or script, an EIDORS file, or a traced outline.

        A script that could run a program or write a file needs allow_commands=True.
        """
        return cls._of(_built, "read", [os.path.abspath(file)], settings)

    def with_background(self, sigma: ArrayLike) -> Model:
        """This body with another conductivity before the change."""
        return self._of(_with_background, self._handle, self._sigma(sigma, "real"))

    @cached_property
    def electrodes(self) -> list[Array]:
        """The nodes of each electrode."""
        return [np.array(own) for own in self._java.electrodes()]

    @cached_property
    def regions(self) -> dict[str, Array]:
        """The cells of each named region."""
        return {str(name): np.array(cells) for name, cells in self._java.regions().items()}

    def simulate(self, sigma: ArrayLike | None = None) -> Array:
        """U[j, k], the voltage on pair j while pair k carries a unit current.

        sigma is one conductivity or one for each cell, real or complex; by default the background.
        """
        values = self._sigma(sigma, "any")
        parts = (values.real, values.imag) if np.iscomplexobj(values) else (values,)
        u = np.array(call(self._java.simulate, *map(_java.doubles, parts)))
        return u if u.ndim == 2 else np.asarray(u[0] + 1j * u[1])

    def jacobian(self, sigma: ArrayLike | None = None) -> Array:
        """The m × m × cells derivative of U by each cell's conductivity."""
        java, m = self._java, len(self.electrodes)
        values = np.empty((m, m, len(self.background)))
        memory = jpype.nio.convertToDirectBuffer(values.reshape(-1).view(np.uint8))
        call(java.jacobian, _java.doubles(self._sigma(sigma, "real")), memory)
        return values

    def bound_sensitivity(self, **settings: Any) -> Array:
        """S_B, the Jacobian's sum over a bound, which radius, margin or region gives."""
        return np.array(call(self._java.boundSensitivity, _java.settings(settings)))

    def interpolate(
        self, observed: Data, reference: Data | None = None, **settings: Any
    ) -> Completion:
        """Fills in the missing entries, as ``lacuna interpolate`` does.

        observed is an m × m matrix with NaN for what is missing, any other frames, or a Recording.
        With neither reference nor reference_frames it must be a difference already.
        """
        return Completion(self._ask("interpolate", observed, reference, settings).get())

    def reconstruct(self, observed: Data, reference: Data | None = None, **settings: Any) -> Image:
        """Makes images of such data, as ``lacuna reconstruct`` does."""
        made = self._ask("reconstruct", observed, reference, settings).get()
        return Image(made, self if made.model() == self._java else self._fitted(made.model()))

    def certify(self, observed: Data, reference: Data | None = None, **settings: Any) -> Proof:
        """Proves where no inclusion is, given contrast=(weakest, strongest), noise and feature."""
        return Proof(self._ask("certify", observed, reference, settings), self)

    def repair(self, voltages: Data, **settings: Any) -> Repair:
        """Restores failing electrodes in absolute frames, as ``lacuna repair`` does."""
        return Repair(self._ask("repair", voltages, None, settings))

    def plot(self, values: ArrayLike, label: str = "", ax: Axes | None = None) -> Axes:
        """Draws a value for each cell, with the electrodes and a colour bar."""
        return draw(self, _java.numbers(values, "values"), label, ax)

    def __repr__(self) -> str:
        return f"<Model: {self._name}>"

    def _sigma(self, sigma: ArrayLike | None, kind: str) -> Array:
        values = self.background if sigma is None else _java.numbers(sigma, "sigma")
        if np.iscomplexobj(values) and kind == "real":
            raise ValueError("sigma: it is complex. Give real conductivities here.")
        if values.squeeze().ndim > 1:
            raise ValueError(f"sigma: it has the shape {values.shape}. Give one for each cell.")
        return np.full(len(self.background), values) if values.ndim == 0 else values

    def _ask(
        self, method: str, data: Data, reference: Data | None, settings: dict[str, Any]
    ) -> Handle:
        given = [
            each if each is None or isinstance(each, Recording) else _java.numbers(each, what)
            for each, what in ((data, "the data"), (reference, "the reference"))
        ]
        return Handle(_run, self, method, *given, settings)
