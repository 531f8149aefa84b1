"""Times whole processes side by side, and prints each result as a row with its goal."""
import os
import shutil
import statistics
import sys
import time
from pathlib import Path

CORES = sorted(os.sched_getaffinity(0))


def once(command):
    """The seconds that a command takes. One with `--json` must end with status 1, which says that two drawings differ."""
    shutil.rmtree("pictures", ignore_errors=True)
    words = [shutil.which(command[0]), *map(str, command[1:])]
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(words[0], words, os.environ, file_actions=quiet), 0)
    seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) != (1 if "--json" in words else 0):
        sys.exit(f"This failed: {' '.join(words)}")
    return seconds


def medians(*commands, rounds, cores=1):
    """The commands take turns, so a change in the machine's load falls on all alike. They also get the same cores, as those of a
    virtual machine can differ in speed by more than the commands do. The first round only warms the caches."""
    os.sched_setaffinity(0, CORES[:cores])
    times = [[once(command) for command in commands] for _ in range(rounds + 1)]
    os.sched_setaffinity(0, CORES)
    return [statistics.median(column[1:]) for column in zip(*times)]


def megabytes(command):
    """The largest of the process and its workers. GNU time measures it, as a child of Python would start out as large."""
    once(["/usr/bin/time", "-f", "%M", "-o", "memory", *command])
    return int(Path("memory").read_text()) * 1024 / 1e6


def row(name, figure, goal=None, unit="×", detail="", at_least=False):
    verdict = ""
    if goal is not None:
        holds = figure >= goal if at_least else figure <= goal
        verdict = f"goal {'≥' if at_least else '≤'} {goal:<5} {'ok' if holds else 'MISSED'}"
    print(f"{name:<52}{figure:8.2f}{unit:<4}{verdict:<21}{detail}", flush=True)


def ratio_row(name, ours, theirs, goal=None):
    row(name, ours / theirs, goal, detail=f"{ours * 1000:.1f} ms against {theirs * 1000:.1f} ms")


def against(name, command, baseline, goal, rounds, cores=1):
    ratio_row(name, *medians(command, baseline, rounds=rounds, cores=cores), goal)
