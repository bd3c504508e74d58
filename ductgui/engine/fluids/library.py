"""CoolProp, loaded on first use."""

import ctypes
import os
import sys
import threading
from functools import cache
from typing import Any

_LOADING = threading.Lock()


@cache
def coolprop() -> Any:
    """CoolProp without its saturation tables, which take two seconds to load, and without its notice of that."""
    with _LOADING:
        os.environ.setdefault("COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY", "1")
        if sys.stdout is not None:
            sys.stdout.flush()
        sink = os.open(os.devnull, os.O_WRONLY)
        try:
            kept = os.dup(1)
        except OSError:  # a windowed program has no standard output
            kept = os.dup(sink)
        try:
            os.dup2(sink, 1)
            from CoolProp import CoolProp

            CoolProp.AbstractState("HEOS", "Water")
            # It leaves this entry with no parent module, on which PySide aborts when it next words a TypeError.
            sys.modules.pop("_nanobind.State", None)
        finally:
            ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)  # or C prints it at exit
            os.dup2(kept, 1)
            os.close(kept)
            os.close(sink)
        return CoolProp


_PER_THREAD = threading.local()


def reused_state(backend: str, name: str, use: str) -> Any:
    """CoolProp's states are slow to make, and two threads cannot share one. Each use sets its own up as it needs."""
    states, key = vars(_PER_THREAD), f"{backend} {name} {use}"
    if key not in states:
        states[key] = coolprop().AbstractState(backend, name)
    return states[key]
