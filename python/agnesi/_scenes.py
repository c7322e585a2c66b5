"""Scenes, from strings, from the expressions of algebra systems, and from files."""
from __future__ import annotations

import os
import pathlib
import re
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Union

from ._library import Handle, InputError, ReadWarning, Run, Warn, call, declare, decode, encode, lib
from ._numbers import text_of

declare(read_options_new="p", read_options_free="-p", read_options_set_variables="ipsp",
        read_options_set_warning="-ppp",
        read_options_set_progress="-ppp", scene_new="p", scene_copy="pp", scene_free="-p",
        scene_read="ipszspp", scene_append_item="-ppz", scene_num_items="zp", scene_item_text="spz",
        scene_item_label="spz", scene_write="ipkp", read_options_set_format_name="ipsp")
Path = Union[str, "os.PathLike[str]"]
Variables = Union[str, Sequence[object], None]


def variable_names(variables: str | Sequence[object]) -> bytes:
    return encode(variables if isinstance(variables, str) else ",".join(map(str, variables)))


def item_texts(source: object) -> Iterator[str]:
    """Sage's polynomials can be iterated too, so only the usual containers count as several items."""
    if isinstance(source, Scene):
        yield str(source)
    elif isinstance(source, Mapping):
        for label, item in source.items():
            if "\n" in str(label):
                raise InputError(f"a label cannot hold a line break: {label!r}")
            quoted = str(label).replace('"', '""')
            yield from (f'"{quoted}": {text}' for text in item_texts(item))
    elif isinstance(source, (list, tuple, Iterator)):
        for item in source:
            yield from item_texts(item)
    elif isinstance(source, os.PathLike):
        raise TypeError(f"to read a file, pass agnesi.read({os.fspath(source)!r})")
    else:
        yield text_of(source)


class Scene:
    """Items, numbered from 0.

    Each source is text in any format that the program reads, an expression, equation or inequality of SymPy
    or Sage, a Scene, a list of sources, or a dictionary from labels to items. `variables` renames x and y.
    """

    def __init__(self, *sources: object, variables: Variables = None) -> None:
        self._handle = Handle("scene")
        self._add(sources, variables)

    @classmethod
    def _of(cls, address: int) -> Scene:
        scene = cls()
        scene._handle = Handle("scene", address)
        return scene

    def _add(self, sources: Iterable[object], variables: Variables) -> None:
        for source in sources:
            if isinstance(source, Scene):
                for index in range(len(source)):
                    lib.agn_scene_append_item(self._handle, source._handle, index)
            elif isinstance(source, (list, tuple, Iterator)):
                self._add(source, variables)
            else:
                for text in item_texts(source):
                    self._read(encode(text), f"<item {len(self)}>", variables)

    def _read(self, data: bytes, name: str, variables: Variables, format: str = "auto") -> None:
        notes: list[bytes] = []
        note = Warn(notes.insert)
        options = Handle("read_options")
        lib.agn_read_options_set_warning(options, note, sys.maxsize)
        call(lib.agn_read_options_set_format_name, options, encode(format))
        if variables is not None:
            call(lib.agn_read_options_set_variables, options, variable_names(variables))
        run = Run()
        lib.agn_read_options_set_progress(options, run._progress, None)
        run.call(lib.agn_scene_read, self._handle, data, len(data), encode(name), options)
        for message in notes:
            warnings.warn(decode(message), ReadWarning, stacklevel=3)

    def __len__(self) -> int:
        return int(lib.agn_scene_num_items(self._handle))

    @property
    def items(self) -> list[str]:
        """In the scene format, in x and y."""
        return [decode(lib.agn_scene_item_text(self._handle, index)) for index in range(len(self))]

    @property
    def labels(self) -> list[str | None]:
        labels = (lib.agn_scene_item_label(self._handle, index) for index in range(len(self)))
        return [None if label is None else decode(label) for label in labels]

    def __str__(self) -> str:
        """Text that reads back as the same scene."""
        text = Run().text(lib.agn_scene_write, self._handle).removesuffix("\n")
        return re.sub(r"(?m)^([\w.'-]+): ", r'"\1": ', text)

    def __repr__(self) -> str:
        return f"<Scene: {len(self)} items>"


def _restore(text: str) -> Handle:
    scene = Scene()
    scene._read(encode(text), "<pickle>", None, "scene")
    return scene._handle


Handle.savers["scene"] = lambda handle: (_restore, Run().text(lib.agn_scene_write, handle))


def read(path: Path, *, variables: Variables = None, format: str = "auto") -> Scene:
    """The scene in a file. The format is "auto", "scene", "svg", "cgal", "bezier" or "csv"."""
    scene = Scene()
    scene._read(pathlib.Path(path).read_bytes(), os.fspath(path), variables, format)
    return scene
