"""Pictures, which notebooks show inline."""
from __future__ import annotations

import dataclasses
import os
import pathlib
import uuid
from collections.abc import Sequence

from ._library import Handle, call, declare, encode, lib, whole
from ._scenes import Path

declare(picture_new="p", picture_free="-p", picture_set_view="ipsp", picture_set_size="-pu",
        picture_set_title="-ps", picture_fill_faces="-ppzu", picture_show_region="-ppu")
FILL_COLOUR = 0xB9D7F0


def replace_file(path: Path, text: str) -> None:
    """A failure leaves an existing file as it was."""
    target = pathlib.Path(path).resolve()
    if target.exists() and not target.is_file():
        target.write_bytes(text.encode())
        return
    temporary = target.with_name(f".agnesi-{uuid.uuid4().hex}")
    try:
        temporary.write_bytes(text.encode())
        os.replace(temporary, target)
    finally:
        temporary.unlink(missing_ok=True)


@dataclasses.dataclass(frozen=True)
class Picture:
    svg: str = dataclasses.field(repr=False)

    def save(self, path: Path) -> None:
        replace_file(path, self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


def view_text(view: Sequence[object] | None) -> bytes | None:
    return None if view is None else encode(view if isinstance(view, str) else ",".join(map(str, view)))


def picture_options(view: Sequence[object] | None, size: int, title: str | None) -> Handle:
    picture = Handle("picture")
    lib.agn_picture_set_size(picture, whole(size, "the size", 16384))
    if view is not None:
        call(lib.agn_picture_set_view, picture, view_text(view))
    if title is not None:
        lib.agn_picture_set_title(picture, encode(title))
    return picture
