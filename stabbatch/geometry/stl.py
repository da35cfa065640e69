"""Triangles from a mesh file: STL, text or binary, or OBJ."""

import re
from io import StringIO
from pathlib import Path

import numpy as np

from stabbatch.geometry.solid import Array, Indices
from stabbatch.model.messages import InputError

MOST_TRIANGLES = 1_000_000
MOST_TEXT_BYTES = 300_000_000

_HEADER_BYTES = 84
_BINARY_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(rb"^\s*vertex\s+(\S+\s+\S+\s+\S+)", re.MULTILINE)
_OBJ_LINE = re.compile(rb"^[ \t]*([vf][ \t][^#\r\n]*)", re.MULTILINE)
_OBJ_EXTRAS = re.compile(rb"/\S*")  # a corner's texture and normal
_CHUNK_BYTES = 4_000_000


def read_triangles(path: Path) -> Array:
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            head = file.read(512)
        count = int.from_bytes(head[80:_HEADER_BYTES], "little")
        if path.suffix.lower() == ".obj":
            triangles = _obj_triangles(path, size)
        elif count and 0 <= size - _HEADER_BYTES - count * _BINARY_FACET.itemsize < _HEADER_BYTES:
            # Binary files may start with "solid" too, and some end in padding; the length tells them apart.
            _check_count(path, count)
            facets = np.fromfile(path, _BINARY_FACET, count, offset=_HEADER_BYTES)
            triangles = facets["corners"].astype(float)
        elif b"solid" in head.lower() and b"\0" not in head:
            triangles = _text_triangles(path, size)
        else:
            raise _damaged(path)
    except OSError as error:
        raise InputError(f'The mesh file "{path.name}" cannot be opened: {error.strerror}.') from error
    if len(triangles) < 4 or not np.isfinite(triangles).all():
        raise _damaged(path)
    return triangles


def _obj_triangles(path: Path, size: int) -> Array:
    from trimesh.exchange.obj import load_obj  # slow to load

    _check_size(path, size)
    # Only corners and faces are passed on, so the materials and pictures that a file names are never looked for.
    lines = _OBJ_LINE.findall(path.read_bytes().replace(b"\\\r\n", b" ").replace(b"\\\n", b" "))
    text = b"\n".join(b" ".join(_OBJ_EXTRAS.sub(b"", line).split()) for line in lines).decode("ascii", "replace")
    _check_count(path, text.count("f"))
    try:
        meshes = load_obj(StringIO(text), maintain_order=True)["geometry"].values()
        triangles = np.concatenate([_in_triangles(mesh["vertices"], mesh["faces"]) for mesh in meshes])
    except (ValueError, LookupError, TypeError) as error:
        raise _damaged(path) from error
    _check_count(path, len(triangles))
    return triangles


def _in_triangles(vertices: Array, faces: Indices) -> Array:
    fans = [np.asarray(faces)[:, [0, at, at + 1]] for at in range(1, np.shape(faces)[1] - 1)]
    return np.asarray(vertices, dtype=float)[np.concatenate(fans)].reshape(-1, 3, 3)


def _check_size(path: Path, size: int) -> None:
    if size > MOST_TEXT_BYTES:
        raise InputError(
            f'The mesh file "{path.name}" is over the limit of {MOST_TEXT_BYTES // 10**6} MB. Export it as binary STL.'
        )


def _text_triangles(path: Path, size: int) -> Array:
    _check_size(path, size)
    with path.open("rb") as file:
        _check_count(path, sum(chunk.count(b"endloop") for chunk in iter(lambda: file.read(_CHUNK_BYTES), b"")))
        file.seek(0)
        parts = []
        try:
            while chunk := file.read(_CHUNK_BYTES) + file.readline():
                words = b" ".join(_VERTEX.findall(chunk.lower())).replace(b",", b".").split()
                parts.append(np.array(words, dtype=float))
            triangles = np.concatenate(parts).reshape(-1, 3, 3)
        except ValueError as error:
            raise _damaged(path) from error
    _check_count(path, len(triangles))
    return triangles


def _check_count(path: Path, count: int) -> None:
    if count > MOST_TRIANGLES:
        raise InputError(
            f'The mesh file "{path.name}" has about {count:,} triangles, over the limit of {MOST_TRIANGLES:,}. '
            "Export a coarser mesh: 20,000 triangles are plenty."
        )


def _damaged(path: Path) -> InputError:
    kind = "OBJ" if path.suffix.lower() == ".obj" else "STL"
    return InputError(f'The mesh file "{path.name}" is not a whole {kind} file. Export it again, as a mesh.')
