"""Writes the fixtures with nested variables; needs NumPy, SciPy, h5py, openpyxl and Octave."""
import gzip
import subprocess

import h5py
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse

a = 10.0 * np.arange(3)[:, None] + np.arange(4)

np.savez_compressed("nested.npz", a=a, note=np.array(["x"]), o=np.array([{}], object))
with open("c.npy", "rb") as plain, open("c.npy.gz", "wb") as packed:
    packed.write(gzip.compress(plain.read(), mtime=0))

cell = np.empty((1, 2), object)
cell[0, 0], cell[0, 1] = np.ones((1, 2)), a
structs = np.empty((1, 2), [("v", "O")])
structs[0, 0]["v"], structs[0, 1]["v"] = -a, a
scipy.io.savemat("nested.mat", dict(c=cell, s=structs, t=dict(note="smile \U0001F600", v=a)), do_compression=True)


def typed(node, name):
    node.attrs["MATLAB_class"] = np.bytes_(name)
    return node


with h5py.File("nested73.mat", "w", userblock_size=512) as file:
    group = file.create_group("#refs#")
    refs = [typed(group.create_dataset(name, data=value.T), "double").ref
            for name, value in zip("abcd", (np.ones((1, 2)), a, -a, a))]
    typed(file.create_dataset("c", data=np.array([refs[:2]], h5py.ref_dtype).T, dtype=h5py.ref_dtype), "cell")
    typed(file.create_group("s"), "struct").create_dataset("v", data=np.array([refs[2:]], h5py.ref_dtype).T, dtype=h5py.ref_dtype)
    group, sparse = typed(file.create_group("sparse"), "double"), scipy.sparse.csc_matrix(a)
    group.attrs["MATLAB_sparse"] = np.uint64(3)
    group["data"], group["ir"], group["jc"] = sparse.data, sparse.indices.astype("u8"), sparse.indptr.astype("u8")
with open("nested73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")

with h5py.File("plain.h5", "w") as file:
    file["group/a b"], file["text"] = a.astype("f4"), "x"

# Two frames from four electrodes, on a device with five channels.
with h5py.File("sciospec.h5", "w") as file:
    group, values = file.create_group("data/DS1"), np.arange(40, dtype="f4").reshape(2, 20)
    group["Meas.V.Real"], group["Meas.V.Imag"] = values, values / 10
    drive, channel = np.divmod(np.arange(20), 5)
    for e in range(5):
        group[f"protocol/Meas.V.{e + 1:02}(V)"] = 1.0 * (channel == e)
        group[f"protocol/Stim.I.{e + 1:02}(A)"] = 0.005 * (1.0 * (drive == e) - ((drive + 1) % 4 == e))

book = openpyxl.Workbook()
book.active["A1"] = "only a note"
sheet = book.create_sheet("my sheet")
for row in [["a; title"], list("abcd"), *(a + 0.5).tolist()]:
    sheet.append(row)
book.save("sheets.xlsx")

subprocess.run(["octave", "-q", "--eval", """
    a = 10 * (0:2)' + (0:3); note = 'text'; c = {[1 1], a}; s = struct('v', {-a, a}); t.note = 'x'; t.v = a;
    sparse = sparse(a); save_header_format_string('# Created by Octave'); save octave.txt note c s t sparse
    """], check=True)
