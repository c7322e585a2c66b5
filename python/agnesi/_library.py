"""The C library: its functions, its objects' lifetimes, its errors, and interrupting it."""
from __future__ import annotations

import ctypes
import functools
import operator
import os
import pathlib
import weakref
from typing import Any, Callable, Iterator, Literal, SupportsIndex

Method = Literal["auto", "paper", "general"]
METHODS = ("auto", "paper", "general")
Isolator = Literal["auto", "s-t", "descartes"]
ISOLATORS = ("auto", "s-t", "descartes")
NONE = ctypes.c_size_t(-1).value
BAD_INPUT, LIMIT = 2, 3
MAX_DIGITS = 100000


class AgnesiError(Exception):
    """A failure of the library. `line` and `column` count from 1, and are 0 if it has no place."""

    def __init__(self, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class InputError(AgnesiError, ValueError):
    """The scene or an argument is at fault."""


class LimitError(AgnesiError):
    """A stated limit was passed."""


class ReadWarning(UserWarning):
    """A part of a file was left out or rounded."""


# No callback may be a Python function: ctypes would discard the KeyboardInterrupt that it raises.
Warn = ctypes.CFUNCTYPE(None, ctypes.c_ssize_t, ctypes.c_char_p)
Progress = ctypes.CFUNCTYPE(ctypes.c_bool)  # the arguments are not needed


class Sink(ctypes.Structure):
    _fields_ = [("write", ctypes.c_void_p), ("user", ctypes.c_void_p)]


class Cell(ctypes.Structure):
    _fields_ = [("kind", ctypes.c_int), ("index", ctypes.c_size_t)]


TYPES: dict[str, Any] = {"-": None, "p": ctypes.c_void_p, "s": ctypes.c_char_p, "z": ctypes.c_size_t,
                         "i": ctypes.c_int, "u": ctypes.c_uint, "q": ctypes.c_uint64, "b": ctypes.c_bool,
                         "d": ctypes.c_double, "k": Sink}
SIGNATURES: dict[str, str] = {}


def _load() -> ctypes.CDLL:
    own = pathlib.Path(__file__).with_name("libagnesi.so")
    path = os.environ.get("AGNESI_LIBRARY") or (str(own) if own.exists() else "libagnesi.so.1")
    try:
        return ctypes.CDLL(path)
    except OSError as cause:
        raise ImportError(f"{cause}; agnesi needs its C library, FLINT, MPFI and expat") from cause


lib = _load()


def declare(**signatures: str) -> None:
    """Gives agn_NAME its result, and then its arguments, in the letters of TYPES. The tests compare these
    with the headers."""
    SIGNATURES.update(signatures)
    for name, letters in signatures.items():
        function = getattr(lib, "agn_" + name)
        function.restype = TYPES[letters[0]]
        function.argtypes = [TYPES[letter] for letter in letters[1:]]


declare(version="s", string_free="-p", error_new="p", error_free="-p", error_status="ip", error_message="sp",
        error_line="zp", error_column="zp", options_new="p", options_free="-p", options_set_seed="-pq",
        options_set_threads="-pu", options_set_method="-pi", options_set_isolator="-pi",
        options_set_progress="-ppp", buffer_new="pp",
        buffer_free="-p", buffer_sink="kp", buffer_text="sp",
        map_set_progress="-ppp", options_set_projective="-pb",
        options_set_incremental="-pb")


def library_version() -> str:
    return decode(lib.agn_version())


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError("the text holds a zero character")
    return text.encode(errors="surrogateescape")


def decode(data: bytes) -> str:
    return data.decode(errors="replace")


def take_string(address: int) -> str:
    try:
        return decode(ctypes.string_at(address))
    finally:
        lib.agn_string_free(address)


def whole(value: SupportsIndex, name: str, most: int) -> int:
    """ctypes would wrap a number that is out of range."""
    number = operator.index(value)
    if not 0 <= number <= most:
        raise InputError(f"{name} must be from 0 to {most}, not {number}")
    return number


def indices(function: Any, *arguments: object) -> list[int]:
    """What a function lists, whose last arguments are an array and its capacity."""
    found = (ctypes.c_size_t * function(*arguments, None, 0))()
    function(*arguments, found, len(found))
    return list(found)


class _Address(weakref.ref):  # type: ignore[type-arg]
    """A weak reference that passes for an address, so that a function of the library can be its callback."""

    _as_parameter_: ctypes.c_void_p


_owned: dict[object, _Address] = {}
Recipe = tuple[Any, ...]  # a function that returns a Handle, and its arguments


class Handle:
    """An object of the library. It is freed with the last reference, unless `owner` only lends it.

    A handle pickles as its recipe, which is followed when the copy is first used. So a result pickles by
    itself if its handles come from Run.make or lend, have a `recipe`, or are of a kind in `savers`.
    """

    savers: dict[str, Callable[[Handle], Recipe]] = {}

    def __init__(self, kind: str, address: int | None = None, owner: Handle | None = None,
                 recipe: Recipe | None = None) -> None:
        self._as_parameter_ = ctypes.c_void_p(address or getattr(lib, f"agn_{kind}_new")())
        self.kind, self.owner, self.recipe = kind, owner, recipe
        if owner is None:
            # Unlike weakref.finalize, these callbacks run no Python code, which would swallow Ctrl-C.
            freeing = _Address(self, getattr(lib, f"agn_{kind}_free"))
            freeing._as_parameter_ = self._as_parameter_
            _owned[weakref.ref(self, _owned.pop)] = freeing

    @functools.cached_property
    def _as_parameter_(self) -> ctypes.c_void_p:
        assert self.recipe
        self.owner = self.recipe[0](*self.recipe[1:])
        assert self.owner
        return self.owner._as_parameter_

    def __getstate__(self) -> dict[str, Any]:
        recipe = self.recipe or self.kind in self.savers and self.savers[self.kind](self)
        if not recipe:
            raise TypeError(f"cannot pickle the library's {self.kind}")
        return {"kind": self.kind, "recipe": recipe}

    def lend(self, kind: str, name: str, *arguments: object) -> Handle:
        """The part of this object that agn_NAME lends."""
        address = getattr(lib, "agn_" + name)(self, *arguments)
        return Handle(kind, address, self, (Handle.lend, self, kind, name, *arguments))


def call(function: Any, *arguments: object) -> Any:
    """Calls a function whose last argument is the error, and raises that if it fails."""
    error = Handle("error")
    # Inside ctypes, what a recipe raises would turn into an ArgumentError.
    result = function(*(a._as_parameter_ if isinstance(a, Handle) else a for a in arguments), error)
    status = lib.agn_error_status(error)
    if status:
        kind = {BAD_INPUT: InputError, LIMIT: LimitError}.get(status, AgnesiError)
        raise kind(decode(lib.agn_error_message(error)), lib.agn_error_line(error),
                   lib.agn_error_column(error))
    return result


def _watch(caught: list[BaseException]) -> Iterator[bool]:
    """The progress callback. Python runs signal handlers as code resumes, and ctypes would discard what they
    raise; a generator resumes inside its `try`, which a function cannot."""
    while True:
        try:
            yield not caught  # in some versions, a loop that opens a `try` jumps back to just outside it
            while True:
                yield not caught
        except GeneratorExit:
            return
        except BaseException as interruption:
            # Whoever clears the frames of a traceback would close this generator.
            caught.append(interruption.with_traceback(None))


def _make(run: Run, kind: str, name: str, *arguments: object) -> Handle:
    return run.make(kind, getattr(lib, name), *arguments)


class Run:
    """Options, and the means to interrupt what runs with them. Results keep it for its callback."""

    def __init__(self, method: Method = "auto", seed: int = 0, threads: int = 0,
                 incremental: bool = False, projective: bool = False,
                 isolator: Isolator = "auto") -> None:
        if isolator not in ISOLATORS:
            raise InputError(f"the isolator must be one of {ISOLATORS}, not {isolator!r}")
        if method not in METHODS:
            raise InputError(f"the method must be one of {METHODS}, not {method!r}")
        self._settings = method, seed, threads, incremental, projective, isolator
        self._caught: list[BaseException] = []
        watcher = _watch(self._caught)
        next(watcher)
        self._progress = Progress(watcher.__next__)
        self._options = Handle("options")
        lib.agn_options_set_method(self._options, METHODS.index(method))
        lib.agn_options_set_isolator(self._options, ISOLATORS.index(isolator))
        lib.agn_options_set_seed(self._options, whole(seed, "the seed", 2**64 - 1))
        lib.agn_options_set_threads(self._options, whole(threads, "the number of threads", 65536))
        lib.agn_options_set_incremental(self._options, bool(incremental))
        lib.agn_options_set_projective(self._options, bool(projective))
        lib.agn_options_set_progress(self._options, self._progress, None)

    def __reduce__(self) -> tuple[Any, ...]:
        return Run, self._settings

    @property
    def options(self) -> Handle:
        address = self._options._as_parameter_.value
        return Handle("options", address, self._options, (getattr, self, "options"))

    def watch(self, function: Any, *arguments: object) -> Any:
        """Calls a function, and raises what interrupted it."""
        try:
            return function(*arguments)
        finally:
            if self._caught:
                raise self._caught.pop() from None

    def call(self, function: Any, *arguments: object) -> Any:
        return self.watch(call, function, *arguments)

    def watching(self, map_handle: Handle) -> Handle:
        """Lets later work on the map be interrupted. The run must live as long as that work is asked for."""
        lib.agn_map_set_progress(map_handle, self._progress, None)
        return map_handle

    def make(self, kind: str, function: Any, *arguments: object) -> Handle:
        """The object that a call returns. Its arguments must not change, as they are its recipe."""
        recipe = None if kind in Handle.savers else (_make, self, kind, function.__name__, *arguments)
        return Handle(kind, self.call(function, *arguments), recipe=recipe)

    def text(self, function: Callable[..., int], *arguments: object) -> str:
        """What a writer, whose last arguments are the sink and the error, writes."""
        buffer = Handle("buffer", lib.agn_buffer_new(self._options))
        self.call(function, *arguments, lib.agn_buffer_sink(buffer))
        return decode(lib.agn_buffer_text(buffer))
