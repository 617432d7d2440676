"""Processor time and resident memory of a job, in a process of its own. It needs Linux and glibc."""

import ctypes
import multiprocessing
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# A job is run this many times, unless its runs and their preparation have taken ENOUGH_SECONDS.
RUNS = 7
ENOUGH_SECONDS = 2.0
# A job that takes more processor time is ended, so that one gone astray cannot hang the rest.
LIMIT_SECONDS = 120


@dataclass(frozen=True)
class Job:
    """`run` is timed on what `prepare` made. `inspect` is given that, and what `run` returned."""

    prepare: Callable[[], Any]
    run: Callable[[Any], Any]
    inspect: Callable[[Any, Any], Any] = lambda _state, _result: None
    # Free memory goes back to the system before every run, so that each pays for its own pages.
    is_cold: bool = False


@dataclass(frozen=True)
class Cost:
    """The least time of the runs. The rest is of the first run, and memory is in bytes."""

    seconds: float
    held_before: int
    peak_in_call: int
    held_after: int
    findings: Any


def private_bytes(key: str) -> int:
    """A size from the kernel's account of this process, without the pages of program code."""
    fields = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return 1024 * (int(fields[key].split()[0]) - int(fields["RssFile"].split()[0]))


def settled_bytes() -> int:
    """Memory in use, once the allocator has returned what is free."""
    ctypes.CDLL(None).malloc_trim(0)
    return private_bytes("VmRSS")


def timed(job: Job, state: Any) -> tuple[float, Any]:
    if job.is_cold:
        settled_bytes()
    start = time.thread_time()
    result = job.run(state)
    return time.thread_time() - start, result


def measure_here(job: Job) -> Cost:
    started, empty = time.thread_time(), settled_bytes()
    state = job.prepare()
    prepared = settled_bytes()
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    seconds, result = timed(job, state)
    spent = time.thread_time() - started
    peak, finished = private_bytes("VmHWM"), settled_bytes()
    findings = job.inspect(state, result)
    del state, result
    deadline = time.thread_time() + ENOUGH_SECONDS - spent
    for _ in range(RUNS - 1):
        if time.thread_time() > deadline:
            break
        seconds = min(seconds, timed(job, job.prepare())[0])
    return Cost(seconds, prepared - empty, max(peak - prepared, 0), finished - empty, findings)


# A job holds closures, which cannot be sent to a process, so it is inherited through the fork.
inherited: list[Job] = []


def measure_inherited() -> Cost:
    resource.setrlimit(resource.RLIMIT_CPU, (LIMIT_SECONDS, LIMIT_SECONDS))
    return measure_here(inherited[0])


def measure(job: Job) -> Cost:
    """Raises what the job raised, or a RuntimeError if its process crashed or ran out of time."""
    inherited[:] = [job]
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        return pool.submit(measure_inherited).result()
