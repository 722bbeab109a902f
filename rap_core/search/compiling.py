"""How numba compiles the search: decorators that keep it quick to build and quick to run."""

from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit, types

Function = TypeVar("Function", bound=Callable[..., object])

# The search allocates nothing, so reference counting on the board's arrays is turned off.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_SOURCES = "anneal board bookings compiling costs moves prices room_moves rules seating"
_FINGERPRINT = sha256(
    b"".join(Path(__file__).with_stem(name).read_bytes() for name in _SOURCES.split())
)


def entry_point(function: Function) -> Function:
    """Called from Python, and cached on disk.

    numba renews a cache when the function's own file changes, but not when a kernel in another
    file does. It names the cache after the function, so the name gets a fingerprint of them all.
    """
    function.__qualname__ += "_" + _FINGERPRINT.hexdigest()[:12]
    return cast(Function, njit(cache=True, nogil=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Called only from compiled code."""
    return cast(Function, _once(njit(no_cpython_wrapper=True, **_OPTIONS)(function)))


def inlined(function: Function) -> Function:
    """A kernel so small that handing it the board would cost more than its work."""
    compiler = njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)
    return cast(Function, _once(compiler(function)))


def _once(dispatcher: Any) -> Any:
    """Widen arguments, or numba compiles a kernel again for each integer type and constant."""
    template = dispatcher.get_call_template

    def widened(kind: Any) -> Any:
        return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)

    dispatcher.get_call_template = lambda kinds, named: template(tuple(map(widened, kinds)), named)
    return dispatcher
