"""Writes one array under each order of HDF5's filters, and in unusual ways; needs h5py."""
from itertools import permutations

import h5py
import numpy as np

a = 10 * np.arange(3)[:, None] + np.arange(4)
filters = {
    "shuffle": lambda plist: plist.set_shuffle(),
    "gzip": lambda plist: plist.set_deflate(4),
    "sum": lambda plist: plist.set_fletcher32(),
}

with h5py.File("filters.h5", "w", libver="latest") as file:
    for kind in "i2", "f4", "f8":
        for order in *permutations(("shuffle", "sum")), *permutations(filters):
            plist = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
            plist.set_chunk((3, 4))
            for name in order:
                filters[name](plist)
            label = "_".join((kind, *order)).encode()
            stored = h5py.h5t.py_create(kind)
            created = h5py.h5d.create(file.id, label, stored, h5py.h5s.create_simple((3, 4)), plist)
            h5py.Dataset(created)[...] = a
    file.create_dataset("lzf_sum", data=a.astype("f4"), compression="lzf", fletcher32=True)
    file.create_dataset("long", data=np.arange(1500, dtype="u1"), chunks=(1499,), fletcher32=True)
    file["packed"] = np.where(a == 1, -999, 4 * (a - 5)).astype("i2")
    file["packed"].attrs.update(scale_factor=[0.25], add_offset=5.0, _FillValue=np.int16([-999]))
    brain = h5py.h5t.IEEE_F32LE.copy()
    brain.set_fields(15, 7, 8, 0, 7)
    brain.set_size(2)
    created = h5py.h5d.create(file.id, b"bfloat16", brain, h5py.h5s.create_simple((3, 4)))
    created.write(h5py.h5s.ALL, h5py.h5s.ALL, a.astype("f4"))
    place = file.create_dataset("damaged", data=a + 0.5, fletcher32=True).id.get_chunk_info(0)

with open("filters.h5", "r+b") as file:
    file.seek(place.byte_offset + 13)
    file.write(b"\x01")

with h5py.File("virtual.h5", "w") as file:
    file["source"] = a
    layout = h5py.VirtualLayout((3, 4), "f8")
    layout[:] = h5py.VirtualSource(file["source"])
    file.create_virtual_dataset("v", layout)
