"""Runs the unit test programs that are named and the tests of tests/cli on all cores, and ends with one count of both."""
import argparse
import io
import multiprocessing
import os
import subprocess
import sys
import unittest
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from typing import NamedTuple


class Outcome(NamedTuple):
    passed: int
    failed: int
    report: str  # What to print: a dot for a test that passed, and the whole story of one that did not.


def run_unit_program(program):
    """A crash or a leak counts as a failure."""
    run = subprocess.run([program], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    started, passed = run.stdout.count("[ RUN      ]"), run.stdout.count("[       OK ]")
    failed = max(started - passed, int(run.returncode != 0))
    return Outcome(passed, failed, f"\nFAIL: {program}\n{run.stdout}" if failed else "." * passed)


def run_cli_test(test):
    """A test counts once, however many of its subtests fail. One that is skipped does not count."""
    report = io.StringIO()
    result = unittest.TextTestRunner(report, verbosity=0).run(unittest.TestSuite([test]))
    if not result.wasSuccessful():
        return Outcome(0, 1, "\n" + report.getvalue())
    return Outcome(0, 0, "s") if result.skipped else Outcome(1, 0, ".")


def tests_in(suite):
    for item in suite:
        yield from tests_in(item) if isinstance(item, unittest.TestSuite) else [item]


def cli_tests(word):
    """Those whose full names hold the word. A file that cannot be imported gives a test that fails."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*"]
    return list(tests_in(loader.discover(str(Path(__file__).parent / "cli"))))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", help="unit test programs")
    parser.add_argument("--only", default="", metavar="WORD", help="run only the tests of tests/cli whose names hold this")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)), help="tests at a time (default: one for each core)")
    options = parser.parse_args()
    tests = cli_tests(options.only)
    if not tests:
        parser.error(f"no test has {options.only!r} in its name")

    passed = failed = 0
    # Forked workers inherit the modules that were imported to find the tests.
    with ProcessPoolExecutor(options.jobs, multiprocessing.get_context("fork")) as pool:
        runs = [pool.submit(run_unit_program, program) for program in options.programs] + [pool.submit(run_cli_test, test) for test in tests]
        try:
            for run in as_completed(runs):
                outcome = run.result()
                passed, failed = passed + outcome.passed, failed + outcome.failed
                print(outcome.report, end="", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)  # After Ctrl-C, no further test starts.
    print(f"\n{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
