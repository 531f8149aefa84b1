"""golden/gallery.txt lists each expected file with the command that makes it. RENEW=1 rewrites them."""
import os
import shlex
from pathlib import Path

from gifs import Gif
from harness import PROGRAM, ROOT, Case
from images import Image

GOLDEN = ROOT / "golden"
DIFFERENCES = Path(PROGRAM).parent / "golden-differences"
# Another version of Cairo shades the edges of lines a little differently.
SHADE_TOLERANCE = 48


def entries():
    for line in (GOLDEN / "gallery.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, *arguments = shlex.split(line)
            yield name, [GOLDEN / word if (GOLDEN / word).is_file() or "/" in word and (GOLDEN / word).is_dir() else word for word in arguments]


class Golden(Case):
    def assert_same_picture(self, name, one, other):
        count, difference = one.difference(other, SHADE_TOLERANCE)
        if count or one.size != other.size:
            DIFFERENCES.mkdir(exist_ok=True)
            path = DIFFERENCES / name.replace("/", "-")
            path.write_bytes(difference.encode())
            path.with_suffix(".actual.png").write_bytes(one.encode())
            self.fail(f"{count} pixels differ, and the size is {one.size}: see {path}")

    def assert_same_animation(self, name, one, other):
        """Every tenth frame is compared, counting from the last."""
        self.assertEqual(one.delays, other.delays)
        for number in range(len(one.frames) - 1, -1, -10):
            self.assert_same_picture(f"{name}-{number}.png", one.images[number], other.images[number])

    def test_golden_files(self):
        for name, arguments in entries():
            with self.subTest(name):
                arguments = [Path(name).name if word == "OUT" else word for word in arguments]
                run = self.press(*arguments, status=None)
                self.assertIn(run.returncode, (0, 1) if arguments[0] == "compare" else (0,), run.err)
                made = self.read(Path(name).name)
                if os.environ.get("RENEW"):
                    (GOLDEN / name).write_bytes(made)
                expected = (GOLDEN / name).read_bytes()
                if made != expected and name.endswith(".png"):
                    self.assert_same_picture(name, Image.decode(made), Image.decode(expected))
                elif made != expected and name.endswith(".gif"):
                    self.assert_same_animation(name, Gif(made), Gif(expected))
                else:
                    self.assertEqual(made.splitlines(), expected.splitlines())

    def test_every_golden_result_is_listed(self):
        """Those of guide/ are made by the pages that show them: see test_manual_examples.py."""
        found = {str(path.relative_to(GOLDEN)) for pattern in ("*.png", "*.gif", "*.trace.json") for path in GOLDEN.rglob(pattern)
                 if GOLDEN / "guide" not in path.parents}
        self.assertEqual(found, {name for name, _ in entries()})
