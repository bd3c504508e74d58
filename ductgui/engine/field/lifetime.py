"""Have the operating system end the worker when the application ends, even if that was killed.

Elsewhere than Linux and Windows the worker ends when its input closes, or by its own watchdog.
"""

import ctypes
import signal
import struct
import sys

WORKER_FLAG = "--worker"
"""The argument that makes a frozen program act as the worker."""


def die_with_parent() -> None:
    """Called in the worker. Linux ties this to the thread that started it."""
    if sys.platform == "linux":
        set_parent_death_signal = 1
        ctypes.CDLL(None).prctl(set_parent_death_signal, signal.SIGKILL)


def adopt(process_id: int) -> None:
    """Called in the application. Windows ends a job's processes when the last handle to the job closes."""
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = ctypes.c_void_p
        extended_limits, kill_on_close, set_quota_and_terminate = 9, 0x2000, 0x0101
        limits = ctypes.create_string_buffer(struct.pack("16xI124x", kill_on_close), 144)
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        process = ctypes.c_void_p(kernel.OpenProcess(set_quota_and_terminate, False, process_id))
        kernel.SetInformationJobObject(job, extended_limits, limits, len(limits))
        kernel.AssignProcessToJobObject(job, process)
        kernel.CloseHandle(process)
