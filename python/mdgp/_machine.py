"""What this process may use: memory, cores and vector instructions."""

import ctypes
import math
import os
import sys
from contextlib import suppress
from pathlib import Path

from mdgp import _core
from mdgp._checks import one_of
from mdgp._errors import InputError


def _control_group(*names: str) -> list[int]:
    """The numbers in a container's limit files; none where there is no limit."""
    try:
        words = " ".join(Path("/sys/fs/cgroup", name).read_text() for name in names).split()
        numbers = [int(word) for word in words]
    except (OSError, ValueError):
        return []
    return numbers if all(number > 0 for number in numbers) else []


def memory_limit() -> int:
    """The most bytes that this process could ever hold."""
    if sys.platform == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX, which starts with its own length
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return int(status[1])
    else:
        import resource

        limits = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
        limits += _control_group("memory.max") + _control_group("memory/memory.limit_in_bytes")
        limits += [resource.getrlimit(resource.RLIMIT_AS)[0]]
        return min(limit for limit in limits if limit > 0)


def require_room_for_matrix(n: int, remedy: str, noun: str = "element") -> None:
    """Refuse n elements unless their doubles fit beside a 32-bit copy for the search."""
    needed, limit = 12 * n * n, memory_limit()
    if needed > limit:
        raise InputError(
            f"the distances between {n:,} {noun}s need {needed / 1e9:,.1f} GB of memory, "
            f"but only {limit / 1e9:,.1f} GB can be used here; {remedy}"
        )


def require_room_for_columns(n: int, count: int, cause: str) -> None:
    """Refuse that many more columns of features, unless they fit with the search's copies."""
    needed, limit = 24 * n * count, memory_limit()
    if needed > limit:
        raise InputError(
            f"{cause} makes {count:,} columns of {n:,} rows, which need {needed / 1e9:,.1f} GB of "
            f"memory, but only {limit / 1e9:,.1f} GB can be used here; use fewer columns or levels"
        )


def usable_cores() -> int:
    cores = os.cpu_count() or 1
    if sys.platform == "linux":
        with suppress(OSError):
            cores = len(os.sched_getaffinity(0))
    quota = _control_group("cpu.max") or _control_group(
        "cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"
    )
    return min(cores, math.ceil(quota[0] / quota[1])) if len(quota) == 2 else cores


def kernels() -> _core.KernelSet:
    """The widest vector kernels that run here, unless MDGP_SIMD names others."""
    supported = {kernel_set.name: kernel_set for kernel_set in _core.supported_kernels()}
    wanted = os.environ.get("MDGP_SIMD", "").strip().lower() or list(supported)[-1]
    return supported[one_of("MDGP_SIMD", wanted, supported)]
