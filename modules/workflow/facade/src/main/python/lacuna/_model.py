"""The model, on which everything is computed."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _java
from ._java import Array, call, facade
from ._results import Completion, Image, Proof, Recording, Repair, draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Data = ArrayLike | Recording


def read(file: str | os.PathLike[str]) -> Recording:
    """A recording in any format of the command: a file, "FILE:VARIABLE", or a folder."""
    return Recording(call(facade("Frames").read, os.fspath(file)))


def _frames(data: Data, what: str) -> Any:
    if isinstance(data, Recording):
        return data._java
    values = _java.numbers(data, what)
    imaginary = _java.doubles(values.imag) if np.iscomplexobj(values) else None
    shape = jpype.JArray(jpype.JInt)(values.shape)
    return call(facade("Frames").of, _java.doubles(values.real), imaginary, shape)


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
        patches = [_java.numbers(own, "the electrodes").reshape(1, -1) for own in electrodes]
        self._java = call(
            facade("Model").of,
            _java.table(nodes, "the nodes"),
            _java.table(cells, "the cells", whole=True),
            [_java.table(own, "the electrodes", whole=True)[0] for own in patches],
            _java.settings(settings),
        )
        _java.warn(self._java)

    @classmethod
    def _of(cls, method: Any, *arguments: Any) -> Model:
        model = cls.__new__(cls)
        model._java = call(method, *arguments)
        _java.warn(model._java)
        return model

    @classmethod
    def disk(cls, electrodes: int = 16, **settings: Any) -> Model:
        """The unit disk, with electrode 1 on the +x axis. It also takes coverage and fine."""
        return cls._of(
            facade("Model").disk, _java.whole(electrodes, "electrodes"), _java.settings(settings)
        )

    @classmethod
    def cylinder(
        cls,
        per_ring: int = 16,
        height: float = 2,
        rings: ArrayLike = (0.5, 1, 1.5),
        **settings: Any,
    ) -> Model:
        """A cylinder of radius 1, with a ring of electrodes at each of some heights."""
        heights = _java.doubles(_java.numbers(rings, "rings"))
        make = facade("Model").cylinder
        return cls._of(
            make,
            _java.whole(per_ring, "per_ring"),
            float(height),
            heights,
            _java.settings(settings),
        )

    @classmethod
    def read(cls, file: str | os.PathLike[str], **settings: Any) -> Model:
        """The model in a Gmsh mesh or script, an EIDORS file, or a traced outline."""
        return cls._of(facade("Model").read, os.fspath(file), _java.settings(settings))

    def with_background(self, sigma: ArrayLike) -> Model:
        """This body with another conductivity before the change."""
        return self._of(self._java.withBackground, *self._sigma(sigma, "real"))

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
        u = np.array(call(self._java.simulate, *self._sigma(sigma, "any")))
        return u if u.ndim == 2 else np.asarray(u[0] + 1j * u[1])

    def jacobian(self, sigma: ArrayLike | None = None) -> Array:
        """The m × m × cells derivative of U by each cell's conductivity."""
        m = len(self.electrodes)
        values = np.empty((m, m, len(self.background)))
        memory = jpype.nio.convertToDirectBuffer(values.reshape(-1).view(np.uint8))
        call(self._java.jacobian, *self._sigma(sigma, "real"), memory)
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
        return Completion(self._run(self._java.interpolate, observed, reference, settings))

    def reconstruct(self, observed: Data, reference: Data | None = None, **settings: Any) -> Image:
        """Makes images of such data, as ``lacuna reconstruct`` does."""
        made = self._run(self._java.reconstruct, observed, reference, settings)
        return Image(made, self if made.model() == self._java else self._of(made.model))

    def certify(self, observed: Data, reference: Data | None = None, **settings: Any) -> Proof:
        """Proves where no inclusion is, given contrast=(weakest, strongest), noise and feature."""
        return Proof(self._run(self._java.certify, observed, reference, settings), self)

    def repair(self, voltages: Data, **settings: Any) -> Repair:
        """Restores failing electrodes in absolute frames, as ``lacuna repair`` does."""
        return Repair(self._run(self._java.repair, voltages, None, settings))

    def plot(self, values: ArrayLike, label: str = "", ax: Axes | None = None) -> Axes:
        """Draws a value for each cell, with the electrodes and a colour bar."""
        return draw(self, _java.numbers(values, "values"), label, ax)

    def __repr__(self) -> str:
        return f"<Model: {self._java}>"

    def _sigma(self, sigma: ArrayLike | None, kind: str) -> list[Any]:
        values = self.background if sigma is None else _java.numbers(sigma, "sigma")
        if np.iscomplexobj(values) and kind == "real":
            raise ValueError("sigma: it is complex. Give real conductivities here.")
        if values.squeeze().ndim > 1:
            raise ValueError(f"sigma: it has the shape {values.shape}. Give one for each cell.")
        if values.ndim == 0:
            values = np.full(len(self.background), values)
        parts = (values.real, values.imag) if np.iscomplexobj(values) else (values,)
        return [_java.doubles(part) for part in parts]

    def _run(
        self, method: Any, data: Data, reference: Data | None, settings: dict[str, Any]
    ) -> Any:
        frames = _frames(data, "the data")
        if reference is not None:
            frames = frames.against(_frames(reference, "the reference"))
        return _java.call_at_length(self._java.cancel, method, frames, _java.settings(settings))
