"""What the tests of the command line share."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from images import Image

ROOT = Path(__file__).resolve().parents[2]
# TURTLEPRESS is the path of the binary, or its name on the PATH. The file may be called anything.
NAMED = os.environ.get("TURTLEPRESS", str(ROOT / "build/turtlepress"))
PROGRAM = os.path.abspath(shutil.which(NAMED) or NAMED)
SANITIZED = bool(os.environ.get("SANITIZED"))
SANITIZER_STATUS = 99
ENVIRONMENT = {
    "PATH": os.environ["PATH"],
    "ASAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
    "UBSAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
}


def rows_of(name):
    lines = (ROOT / "tests/cases" / name).read_text(encoding="utf-8").split("\n")
    return [json.loads(line) for line in lines if line]


class Case(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content, encoding="utf-8"):
        """Writes bytes, text or, for anything else, JSON. Returns the name."""
        if not isinstance(content, (str, bytes)):
            content = json.dumps(content, ensure_ascii=False)
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def files(self, folder="."):
        top = self.folder / folder
        return sorted(str(path.relative_to(top)) for path in top.rglob("*") if path.is_file())

    def press(self, *arguments, status=0, env=None, program=PROGRAM, **options):
        """Runs turtlepress. With `status` None, any of its own statuses will do."""
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "input": b"", **options}
        run = subprocess.run([program, *map(str, arguments)], cwd=self.folder, timeout=300,
                             env={**ENVIRONMENT, **(env or {})}, **options)
        run.out = (run.stdout or b"").decode(errors="replace")
        run.err = (run.stderr or b"").decode(errors="replace")
        self.assertIn(run.returncode, (0, 1, 2, 3) if status is None else (status,), run.err[:2000])
        self.assertNotRegex(run.err, "Sanitizer|runtime error")
        return run

    def trace(self, *arguments, status=0):
        return json.loads(self.press("trace", *arguments, status=status).out)

    def picture(self, *arguments, status=0):
        return Image.decode(self.press(*arguments, "-o", "-", status=status).stdout)

    def tool(self, *command):
        return subprocess.run(command, cwd=self.folder, check=True, capture_output=True).stdout
