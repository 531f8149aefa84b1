"""Another build gives the same bytes. `make compilers` and `make arm64-test` name it in OTHER_BUILD."""
import os
import unittest

import test_golden
from harness import PROGRAM, ROOT, Case, rows_of

OTHER_BUILD = os.environ.get("OTHER_BUILD")
GOLDEN = ROOT / "golden"


@unittest.skipUnless(OTHER_BUILD, "OTHER_BUILD names no other build")
class OtherBuild(Case):
    def outcome(self, program, arguments):
        """All that a command prints, and the files that it writes, which are then removed."""
        inputs = self.files()
        run = self.press(*arguments, status=None, program=program)
        files = {name: self.read(name) for name in self.files() if name not in inputs}
        for name in files:
            (self.folder / name).unlink()
        self.assertTrue(files or run.stdout, run.err)
        return {"status": run.returncode, "standard output": run.stdout, "standard error": run.stderr, **files}

    def assert_same(self, *arguments):
        """An emulator is slow, so no run has a timeout."""
        with self.subTest(" ".join(map(str, arguments))):
            ours, theirs = (self.outcome(program, [*arguments, "--timeout", 0]) for program in (PROGRAM, OTHER_BUILD))
            self.assertEqual([name for name in ours.keys() | theirs.keys() if ours.get(name) != theirs.get(name)], [])

    def test_the_gallery(self):
        for name, arguments in test_golden.entries():
            self.assert_same(*(os.path.basename(name) if word == "OUT" else word for word in arguments))

    def test_every_format(self):
        programs = (GOLDEN / name for name in ("kturtle/nifada.turtle", "malt/torus-knot.logo", "xlogo/blossom.xlogo"))
        self.assert_same(*programs, "--size", 200, "--format", "png,svg,pdf", "--out-dir", "out")
        self.assert_same(GOLDEN / "camera/house.logo", "--format", "stl,obj", "--out-dir", "out")
        self.assert_same(GOLDEN / "camera/house.logo", "--animate", "turn", "--frames", 6, "--format", "gif,svg", "--out-dir", "out")

    def test_mathematics_and_a_sheet(self):
        self.assert_same("trace", "-e", 'repeat 300 [make "x repcount / 7 (print sin :x arctan :x exp :x ln :x pow :x :x / 9 radcos :x) fd :x up :x rt 1]')
        self.assert_same("sheet", GOLDEN / "sheets/greek.json", "-o", "sheet.pdf")

    def test_the_languages_and_encodings(self):
        for name in ("malt.jsonl", "kturtle.jsonl", "xlogo.jsonl", "languages.jsonl", "files.jsonl"):
            for row in rows_of(name):
                self.assert_same("trace", self.write(row.get("save_as", "program.txt"), row["program"], row.get("encoding", "utf-8")), *row.get("args", []))

    def test_grading_with_its_reports(self):
        for folder in sorted((GOLDEN / "assignments").iterdir()):
            self.assert_same("grade", folder / "assignment.json", folder / "right", folder / "wrong", "--out-dir", "out",
                             "--report", "html,feedback,similar,xlsx,csv,junit")

    def test_a_download_with_a_typed_answer(self):
        inputs = ROOT / "tests/released/1.1.0/inputs"
        self.assert_same("grade", inputs / "assignment.json", inputs / "download.zip", "--shard", "1/1", "--out-dir", "out")

    def test_comparing_measuring_and_auditing(self):
        for other in sorted((GOLDEN / "comparing").glob("*-other.[lt]*")):
            self.assert_same("compare", other.with_name(other.name.replace("-other", "")), other, "--json")
            self.assert_same("measure", other)
        self.assert_same("audit", ROOT / "tests/released/1.1.0/inputs/box.json", "--json")
