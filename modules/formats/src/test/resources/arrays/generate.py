"""Writes the files in this folder with NumPy, SciPy and h5py, which share no code with Lacuna.

Every array holds 100 i + 10 j + k at index (i, j, k); a complex one has minus that as its
imaginary part.
"""

import h5py
import numpy as np
from scipy.io import savemat
from scipy.sparse import csc_matrix

cube = np.fromfunction(lambda i, j, k: 100 * i + 10 * j + k, (2, 3, 4))
flat = cube[0]
plain = {"a": flat, "single": flat.astype("f4"), "short": flat.astype("i2"), "z": flat - 1j * flat}
rich = {**plain, "cube": cube, "zs": plain["z"].astype("c8"), "s": {"meas": flat}, "text": "words"}

savemat("v4.mat", {**plain, "text": "words"}, format="4")
savemat("v5.mat", {**rich, "sparse": csc_matrix(flat)})
savemat("v7.mat", rich, do_compression=True)

with h5py.File("v73.mat", "w", userblock_size=512) as file:
    for name, value in {**plain, "cube": cube, "zs": rich["zs"], "s/meas": flat}.items():
        part = value.real.dtype
        stored = np.ascontiguousarray(value.T)
        if np.iscomplexobj(value):
            stored = stored.view([("real", part), ("imag", part)])
        kind = {"f8": "double", "f4": "single", "i2": "int16"}[part.str[1:]]
        file.create_dataset(name, data=stored, compression="gzip").attrs["MATLAB_class"] = np.bytes_(kind)
    file.create_dataset("text", data=np.ones((5, 1), "u2")).attrs["MATLAB_class"] = np.bytes_("char")
with open("v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")

np.save("c.npy", cube)
np.save("fortran.npy", np.asfortranarray(cube.astype("f4")))
np.save("big-endian.npy", cube.astype(">i4"))
np.save("unsigned.npy", cube.astype("u1"))
np.save("complex.npy", (cube - 1j * cube).astype("c8"))
np.save("half.npy", cube.astype("f2"))
np.save("flags.npy", flat % 2 == 1)
np.save("objects.npy", np.array([{}, []], dtype=object))
