"""The topological types in a family of scenes."""
from __future__ import annotations

import dataclasses
import json
import os
import pathlib
from collections.abc import Iterable, Mapping
from fractions import Fraction

from ._library import NONE, Handle, InputError, Run, call, declare, encode, lib, whole
from ._maps import distinctions
from ._numbers import rational
from ._pictures import Picture, drawn, replace_file
from ._scenes import Path, Variables, item_texts, variable_names

declare(family_new="p", family_free="-p", family_set_template="ipszsp", family_set_variables="ipsp",
        family_add_parameter="ipsp", family_set_samples="-pqq", family_set_distinctions="-pu",
        census_run="ppuupp", census_free="-p", census_write_json="ipzkp", census_write_svg="ipzppkp",
        census_new="p", census_save="ipkp", census_merge="ipszsp",
        census_check_complete="ipp", census_write_html="ipzppkp", family_set_dense="ipuuqp")


@dataclasses.dataclass(frozen=True)
class CensusType:
    """`example` holds the items of the simplest scene, whose parameters these are."""

    count: int
    form: str
    parameters: dict[str, Fraction]
    example: list[str]


class Census:
    """The types, the commonest first. Of the `scenes`, the `skipped` ones were not valid."""

    def __init__(self, handle: Handle, run: Run) -> None:
        self._handle = handle
        self._run = run
        data = json.loads(run.text(lib.agn_census_write_json, handle, NONE))
        self.scenes: int = data["scenes"]
        self.skipped: int = data["skipped"]
        self.types = [CensusType(t["count"], t["form"], {k: rational(v) for k, v in t["parameters"].items()},
                                 t["example"]) for t in data["types"]]

    def picture(self, top: int = 50) -> Picture:
        return drawn(self._run, "census", self._handle, whole(top, "top", NONE), None, self._run.options)

    def to_json(self) -> str:
        return self._run.text(lib.agn_census_write_json, self._handle, NONE)

    def to_html(self, top: int = 50) -> str:
        return self._run.text(lib.agn_census_write_html, self._handle, whole(top, "top", NONE), None,
                              self._run.options)

    def save(self, path: Path) -> None:
        """For Census.merge, or `agnesi census --merge`."""
        replace_file(path, self._run.text(lib.agn_census_save, self._handle))

    @staticmethod
    def merge(parts: Iterable[Census | Path], *, partial: bool = False) -> Census:
        """Joins shards, as results or as saved files. Unless `partial`, none may be missing."""
        run, handle, parts = Run(), Handle("census"), list(parts)
        if not parts:
            raise InputError("there is no census to merge")
        for part in parts:
            if isinstance(part, Census):
                name, saved = b"<census>", encode(run.text(lib.agn_census_save, part._handle))
            else:
                name, saved = os.fsencode(part), pathlib.Path(part).read_bytes()
            call(lib.agn_census_merge, handle, saved, len(saved), name)
        if not partial:
            call(lib.agn_census_check_complete, handle)
        return Census(handle, run)

    @staticmethod
    def dense(degree: int, curves: int = 1, bound: int = 1, *, samples: int = 0, seed: int = 0,
              oriented: bool = False, labelled: bool = False, projective: bool = False,
              contacts: bool = False, shard: tuple[int, int] = (1, 1), threads: int = 0) -> Census:
        """Of scenes of so many curves, with all whole coefficients from -bound to bound."""
        family = Handle("family")
        call(lib.agn_family_set_dense, family, whole(curves, "curves", 2**31),
             whole(degree, "the degree", 2**31), whole(bound, "the bound", 2**63))
        lib.agn_family_set_distinctions(family, distinctions(oriented, labelled, projective, contacts))
        return _count(family, samples, seed, shard, threads)

    def _repr_svg_(self) -> str:
        return self.picture().svg

    def __repr__(self) -> str:
        return f"<Census: {len(self.types)} types in {self.scenes} scenes>"


def _restore(saved: bytes) -> Handle:
    handle = Handle("census")
    call(lib.agn_census_merge, handle, saved, len(saved), b"<pickle>")
    return handle


Handle.savers["census"] = lambda handle: (_restore, encode(Run().text(lib.agn_census_save, handle)))


def template_family(template: object, variables: Variables, *flags: bool) -> Handle:
    """A family without parameters. The flags are those of `distinctions`."""
    family, text = Handle("family"), encode("\n".join(item_texts(template)))
    call(lib.agn_family_set_template, family, text, len(text), None)
    if variables is not None:
        call(lib.agn_family_set_variables, family, variable_names(variables))
    lib.agn_family_set_distinctions(family, distinctions(*flags))
    return family


def _count(family: Handle, samples: int, seed: int, shard: tuple[int, int], threads: int) -> Census:
    run, (number, total) = Run(seed=seed, threads=threads), shard
    lib.agn_family_set_samples(family, whole(samples, "samples", 2**64 - 1), int(seed))
    return Census(run.make("census", lib.agn_census_run, family, whole(number, "the shard", 2**31),
                           whole(total, "the number of shards", 2**31), run.options), run)


def census(template: object, parameters: Mapping[str, Iterable[object]], *, samples: int = 0, seed: int = 0,
           oriented: bool = False, labelled: bool = False, projective: bool = False,
           contacts: bool = False, variables: Variables = None, threads: int = 0,
           shard: tuple[int, int] = (1, 1)) -> Census:
    """Each parameter has its values, or a string such as "0..1:1/10". With 0 samples it takes every scene.
    `shard=(2, 8)` counts the second of eight parts."""
    family = template_family(template, variables, oriented, labelled, projective, contacts)
    for name, values in parameters.items():
        if isinstance(values, range) and values:
            values = f"{values[0]}..{values[-1]}:{values.step}"
        listed = values if isinstance(values, str) else ",".join(map(str, values))
        call(lib.agn_family_add_parameter, family, encode(f"{name}={listed}"))
    return _count(family, samples, seed, shard, threads)
