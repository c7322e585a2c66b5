"""Pictures, which notebooks show inline."""
from __future__ import annotations

import dataclasses
import os
import pathlib
import uuid
from collections.abc import Sequence

from ._library import Handle, Run, call, declare, encode, lib, whole
from ._scenes import Path

declare(picture_new="p", picture_free="-p", picture_set_view="ipsp", picture_set_size="-pu",
        picture_set_title="-ps", picture_fill_faces="-ppzu", picture_show_region="-ppu",
        map_write_tikz="ippkp", perturbed_write_tikz="ippkp", census_write_tikz="ipzppkp")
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
    tikz: str = dataclasses.field(default="", repr=False)

    def save(self, path: Path) -> None:
        """As TikZ if the name ends in .tex or .tikz, and else as SVG."""
        replace_file(path, self.tikz if pathlib.Path(path).suffix in (".tex", ".tikz") else self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


def drawn(run: Run, kind: str, *arguments: object) -> Picture:
    """What agn_KIND_write_svg and agn_KIND_write_tikz write."""
    svg, tikz = (run.text(getattr(lib, f"agn_{kind}_write_{end}"), *arguments) for end in ("svg", "tikz"))
    return Picture(svg, tikz)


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
