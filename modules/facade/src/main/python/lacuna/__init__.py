"""Electrical impedance tomography with missing electrode data: arrays in, arrays out.

>>> model = lacuna.Model.disk(electrodes=16)
>>> sigma = np.where(np.hypot(*(model.centres - 0.3).T) < 0.2, 2.0, 1.0)
>>> model.reconstruct(model.simulate(sigma), reference=model.simulate()).plot()

Keyword settings are the flags of the ``lacuna`` command with ``_`` for ``-``, or the parameters of
a method. Bad input raises ValueError, and a reason to distrust a result is a LacunaWarning.
"""

from ._java import LacunaWarning
from ._model import Model, read
from ._results import Completion, Image, Proof, Recording, Repair

__all__ = ["Completion", "Image", "LacunaWarning", "Model", "Proof", "Recording", "Repair", "read"]
