"""Reads the .npz files that the command writes."""
from __future__ import annotations

import dataclasses
import math
import mmap
import os
import struct
import zipfile
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# A map keeps a file descriptor open, so only few results may have one.
SMALLEST_MAPPED_FILE = 32 << 20

# The header of a zip entry ends with the lengths of the two fields that follow it.
ENTRY_HEADER = struct.Struct("<26xHH")


def read_arrays(path: Path) -> dict[str, Array]:
    """The arrays may be changed, and they outlive the file. numpy.load would take as long as computing them did.

    The matrices share one buffer. The rest is copied, so that keeping an axis does not keep that buffer.
    """
    with open(path, "rb") as file:
        content = content_of(file)
        with zipfile.ZipFile(file) as archive:
            entries = archive.infolist()
        arrays = {}
        for entry in entries:
            file.seek(entry.header_offset)
            file.seek(sum(ENTRY_HEADER.unpack(file.read(ENTRY_HEADER.size))), os.SEEK_CUR)
            np.lib.format.read_magic(file)  # type: ignore[no-untyped-call]
            shape, _, dtype = np.lib.format.read_array_header_1_0(file)  # type: ignore[no-untyped-call]
            values = np.frombuffer(content, dtype, count=math.prod(shape), offset=file.tell())
            is_matrix = len(shape) == 2
            arrays[entry.filename.removesuffix(".npy")] = values.reshape(shape) if is_matrix else values.reshape(shape).copy()
        return arrays


def content_of(file: BinaryIO) -> Any:
    """A large file is mapped, and so never copied. Windows could then not remove it."""
    if os.name == "posix" and os.fstat(file.fileno()).st_size >= SMALLEST_MAPPED_FILE:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY)
    return np.fromfile(file, np.uint8)


def fields_of(kind: type, arrays: dict[str, Array]) -> dict[str, Any]:
    """The arrays that are fields of a dataclass."""
    return {field.name: arrays[field.name] for field in dataclasses.fields(kind) if field.name in arrays}
