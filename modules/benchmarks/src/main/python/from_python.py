"""Times the Python package for ``make bench``, and prints a name and a number on each line."""

import resource
import statistics
import timeit
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

import lacuna

Array = NDArray[np.float64]


class WithSciPy:
    """The same shunt model by SciPy's sparse LU. All that does not depend on σ is prepared."""

    def __init__(self, model: lacuna.Model) -> None:
        m = len(model.electrodes)
        owner = np.arange(len(model.nodes)) + m
        for electrode, nodes in enumerate(model.electrodes):
            owner[nodes] = electrode
        self.corners = np.unique(owner, return_inverse=True)[1][model.cells]
        affine = np.insert(model.nodes[model.cells], 0, 1, axis=2)
        self.gradients = np.linalg.inv(affine)[:, 1:] * np.sqrt(model.volumes)[:, None, None]
        self.elements = self.gradients.transpose(0, 2, 1) @ self.gradients
        self.places = np.repeat(self.corners, 3, axis=1).ravel(), np.tile(self.corners, 3).ravel()
        self.drives = np.zeros((self.corners.max() + 1, m))
        self.drives[:m] = np.eye(m) - np.roll(np.eye(m), 1, axis=0)

    def potentials(self, sigma: Array) -> Array:
        """With electrode 1 grounded, and the options that are fastest for such a matrix."""
        system = coo_array(((sigma[:, None, None] * self.elements).ravel(), self.places)).tocsc()
        factor = splu(system[1:, 1:], "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        return np.asarray(np.insert(factor.solve(self.drives[1:]), 0, 0, axis=0))

    def simulate(self, sigma: Array) -> Array:
        return self.drives.T @ self.potentials(sigma)

    def jacobian(self, sigma: Array) -> Array:
        fields = self.gradients @ self.potentials(sigma)[self.corners]
        return np.asarray((-fields.transpose(0, 2, 1) @ fields).transpose(1, 2, 0))


def seconds(work: Callable[[Array], Array], sigma: Array, runs: int) -> float:
    """The median, after as many runs to warm up."""
    return statistics.median(timeit.repeat(lambda: work(sigma), number=1, repeat=2 * runs)[runs:])


def main() -> None:
    model = lacuna.Model.disk(16)
    sigma = 2 + model.centres[:, 0]
    print("solve:", seconds(model.simulate, sigma, 1000))
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    seconds(model.simulate, sigma, 5000)
    print("growth:", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / before)
    print("jacobian:", seconds(model.jacobian, sigma, 200))
    peer = WithSciPy(model)
    print("peer-solve:", seconds(peer.simulate, sigma, 100))
    print("peer-jacobian:", seconds(peer.jacobian, sigma, 100))
    ours, theirs = model.jacobian(sigma), peer.jacobian(sigma)
    print("distance:", np.linalg.norm(ours - theirs) / np.linalg.norm(theirs))


if __name__ == "__main__":
    main()
