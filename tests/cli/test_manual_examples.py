"""Runs the examples of every page, and holds what the page shows to what they give.

Each page starts in an empty folder with a copy of golden/, and its examples run in order, as a reader would type them.

- A block of `sh` must succeed. Blocks that call `make` are left to tests/distro.
- If a block of `text` follows it directly, that is all that it may print, and its last command may have status 1.
- A block of `console` holds commands after "$ ", and then what they print. It stands alone: a `cd` in it ends with it.
- A picture in golden/guide/pictures is the file of that name that the page's examples write, or else the first page of the PDF of
  that name. If its `<img>` has a `title`, that is the file's name.

RENEW=1 rewrites that output and those pictures. MANUAL names another folder with README.md, docs/ and golden/, such as an installed copy.
"""
import os
import re
import shutil
import subprocess
import textwrap
import zipfile
from collections import Counter
from pathlib import Path

from gifs import Gif
from harness import ENVIRONMENT, PROGRAM, ROOT, Case
from images import Image, description_of

MANUAL = Path(os.environ.get("MANUAL", ROOT))
PAGES = [MANUAL / "README.md", *sorted((MANUAL / "docs").glob("*.md"))]
PICTURES = MANUAL / "golden/guide/pictures"
GUIDES = ("README.md", "first-grades.md", "first-worksheet.md", "first-pictures.md", "quick-start.el.md", "quick-start.ko.md")

WITH_TEXT = r"^(?P<indent> *)```sh\n(?P<script>.*?)^(?P=indent)```\n(?:\n(?P=indent)```text\n(?P<shown>.*?)^(?P=indent)```)?"
CONSOLE = r"^(?P<indent>)```console\n(?P<script>(?:\$ [^\n]*\n)+)(?P<shown>.*?)^```"
RENEW = bool(os.environ.get("RENEW"))
# Another version of Cairo shades the edges of lines a little differently.
SHADE_TOLERANCE = 48
PDF_DPI = 70
# Versions of Poppler place letters up to a pixel apart, so a PDF's page is compared by the mean colour of squares of this many pixels.
PDF_SQUARE = 8


class Example:
    def __init__(self, block):
        self.block = block
        self.script = re.sub(rf"(?m)^{block['indent']}(\$ )?", "", block["script"])
        self.shown = block["shown"] and re.sub(rf"(?m)^{block['indent']}", "", block["shown"])
        self.printed = None


def examples_of(page):
    blocks = [block for pattern in (WITH_TEXT, CONSOLE) for block in re.finditer(pattern, page.read_text(encoding="utf-8"), re.M | re.S)]
    examples = map(Example, sorted(blocks, key=re.Match.start))
    return [example for example in examples if not re.search(r"^(sudo )?make ", example.script, re.M)]


def renew_output(page, examples):
    text = page.read_text(encoding="utf-8")
    for example in reversed(examples):
        if example.shown is not None:
            start, end = example.block.span("shown")
            text = text[:start] + textwrap.indent(example.printed, example.block["indent"]) + text[end:]
    page.write_text(text, encoding="utf-8")


def pictures_of(page):
    """The name of each picture, and its title or ""."""
    return dict(re.findall(r'golden/guide/pictures/([^)"]+)(?:" title="([^"]+))?', page.read_text(encoding="utf-8")))


def coarse(image):
    def mean(left, top):
        pixels = [pixel for row in image.rows[top:top + PDF_SQUARE] for pixel in row[left:left + PDF_SQUARE]]
        return tuple(sum(channel) // len(pixels) for channel in zip(*pixels))

    width, height = image.size
    return Image([[mean(left, top) for left in range(0, width, PDF_SQUARE)] for top in range(0, height, PDF_SQUARE)])


class Examples(Case):
    def start_page(self, page):
        self.home = self.place = self.folder / page.name
        shutil.copytree(MANUAL / "golden", self.home / "golden", ignore=shutil.ignore_patterns(PICTURES.name))
        (self.home / "build").mkdir()
        for name in ("turtlepress", "pandoc-turtlepress"):
            (self.home / "build" / name).symlink_to(PROGRAM)

    def run_example(self, example):
        """Runs it in the folder where the example before it ended."""
        ended_in = self.folder / "ended-in"
        env = {**ENVIRONMENT, "PATH": f"{self.home}/build:{os.environ['PATH']}", "HOME": str(self.home), "ENDED_IN": str(ended_in)}
        run = subprocess.run(["bash", "-e", "-c", "trap 'pwd > \"$ENDED_IN\"' EXIT\n" + example.script], cwd=self.place, env=env,
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
        if example.block.re.pattern != CONSOLE:
            self.place = ended_in.read_text(encoding="utf-8").rstrip("\n")
        self.assertIn(run.returncode, (0,) if example.shown is None else (0, 1), example.script + run.stdout)
        example.printed = run.stdout
        if example.shown is not None and not RENEW:
            self.assertEqual(example.shown, example.printed, example.script + "`make golden` renews what is shown")

    def first_page(self, pdf):
        """As a PNG, whose description is the page's text. The foot of a page is left off if it is blank."""
        _, size, _, data = self.tool("pdftoppm", "-r", str(PDF_DPI), "-l", "1", pdf).split(b"\n", 3)
        width = int(size.split()[0])
        pixels = list(zip(*[iter(data)] * 3))
        rows = [pixels[start:start + width] for start in range(0, len(pixels), width)]
        upper, lower = rows[:len(rows) * 5 // 8], rows[len(rows) * 5 // 8:]
        is_short = all(set(row) == {(255, 255, 255)} for row in lower)
        return Image(upper if is_short else rows).encode(self.tool("pdftotext", "-l", "1", pdf, "-"))

    def assert_same_image(self, made, shown):
        self.assertEqual(made.size, shown.size)
        self.assertEqual(made.difference(shown, SHADE_TOLERANCE)[0], 0, "so many pixels differ; `make golden` renews the picture")

    def assert_same_page(self, made, shown):
        """Versions of Poppler also find the words of a page in different orders, so only the count of each letter must agree."""
        made_letters, shown_letters = (Counter("".join(description_of(page).decode().split())) for page in (made, shown))
        self.assertEqual(made_letters, shown_letters, "the text differs; `make golden` renews the picture")
        self.assert_same_image(coarse(Image.decode(made)), coarse(Image.decode(shown)))

    def assert_same_animation(self, made, shown):
        self.assertEqual(made.delays, shown.delays)
        for made_frame, shown_frame in zip(made.images, shown.images):
            self.assert_same_image(made_frame, shown_frame)

    def check_picture(self, path, title):
        names = [title] if title else [path.name, path.stem + ".pdf"]
        written = [file for name in names for file in self.home.rglob(name) if self.home / "golden" not in file.parents]
        self.assertTrue(written, f"no example writes {path.name}")
        is_page = written[0].suffix == ".pdf"
        made = self.first_page(written[0]) if is_page else written[0].read_bytes()
        if RENEW:
            path.write_bytes(made)
        shown = path.read_bytes()
        if made == shown:
            return
        if is_page:
            self.assert_same_page(made, shown)
        elif path.suffix == ".gif":
            self.assert_same_animation(Gif(made), Gif(shown))
        else:
            self.assert_same_image(Image.decode(made), Image.decode(shown))

    def test_every_page_and_its_golden_pictures(self):
        for page in PAGES:
            examples = examples_of(page)
            if not examples:
                self.assertEqual(pictures_of(page), {}, page.name)
                continue
            with self.subTest(page.name):
                self.start_page(page)
                for example in examples:
                    self.run_example(example)
                if RENEW:
                    renew_output(page, examples)
                for name, title in pictures_of(page).items():
                    with self.subTest(name):
                        self.check_picture(PICTURES / name, title)

    def test_every_picture_is_on_a_page(self):
        self.assertEqual({path.name for path in PICTURES.iterdir()}, {name for page in PAGES for name in pictures_of(page)})

    def test_the_example_download_is_the_example_class(self):
        house = MANUAL / "golden/guide/house"
        with zipfile.ZipFile(house / "moodle.zip") as download:
            self.assertEqual({name: download.read(name) for name in download.namelist()},
                             {f"Pupil {number}_{100 + number}_assignsubmission_file/house{path.suffix}": path.read_bytes()
                              for number, path in enumerate(sorted((house / "class").iterdir()), 1)})

    def test_the_readme_lists_every_page(self):
        listed = re.findall(r"\(docs/([^)#]+)\)", "".join(re.findall(r"(?m)^\|.*", PAGES[0].read_text(encoding="utf-8"))))
        self.assertEqual(sorted(listed), [page.name for page in PAGES[1:]])

    def test_each_guide_shows_output_and_a_picture(self):
        pages = {page.name: page for page in PAGES}
        for name in GUIDES:
            self.assertTrue(any(example.shown for example in examples_of(pages[name])), name)
            self.assertTrue(pictures_of(pages[name]), name)

    def test_no_output_is_shown_that_is_not_checked(self):
        for page in PAGES:
            text = page.read_text(encoding="utf-8")
            self.assertEqual(text.count("```text\n") + text.count("```console\n"), sum(example.shown is not None for example in examples_of(page)), page.name)
