"""What an earlier release accepted or wrote still opens whole, and its JSON keys are still written."""
import json
import shutil
import zipfile

from classrooms import GARDEN
from harness import ROOT, Case

RELEASES = ROOT / "tests/released"


def keys_of(value, path=""):
    """The path of each key, with the kind of its value. The items of a list share their path."""
    if isinstance(value, dict):
        return {path + " object"}.union(*(keys_of(inner, f"{path}.{key}") for key, inner in value.items()))
    if isinstance(value, list):
        return {path + " list"}.union(*(keys_of(inner, path + "[]") for inner in value))
    if value is None:
        return set()
    return {f"{path} {'number' if type(value) in (int, float) else type(value).__name__}"}


class Released:
    """The tests of every release. A subclass names its `version`, and the `submissions` that it graded."""

    def setUp(self):
        super().setUp()
        self.release = RELEASES / self.version
        self.commands = json.loads((self.release / "commands.json").read_text(encoding="utf-8"))
        self.shards = [self.release / f"written/shard-{number}.json" for number in (1, 2)]
        shutil.copytree(self.release / "inputs", self.folder, dirs_exist_ok=True)

    def written(self, name):
        return json.loads((self.release / "written" / name).read_text(encoding="utf-8"))

    def printed(self, name):
        return json.loads(self.press(*self.commands[name].split(), status=None).out)

    def results(self, *arguments):
        self.press(*arguments, "--out-dir", "out", "--exit-zero")
        return json.loads(self.read("out/results.json"))

    def graded(self, *options):
        return self.results("grade", "assignment.json", self.submissions, *options)

    def documents(self):
        """What the present program writes in place of each file of the release."""
        shards = {f"shard-{number}.json": self.graded("--shard", f"{number}/2") for number in (1, 2)}
        return {name: self.printed(name) for name in self.commands} | {"results.json": self.graded()} | shards

    def test_every_key_is_still_written(self):
        documents = self.documents()
        self.assertEqual(sorted(documents), sorted(path.name for path in (self.release / "written").iterdir()))
        for name, document in documents.items():
            with self.subTest(name):
                self.assertEqual(keys_of(self.written(name)) - keys_of(document), set())
                self.assertEqual(document.get("format"), self.written(name).get("format"))

    def test_a_seed_keeps_its_numbers(self):
        for name in ("trace-marks.json", "trace-canvas.json"):
            self.assertEqual(self.printed(name)["output"], self.written(name)["output"])

    def test_cameras_keep_every_value(self):
        cameras = [name for name in self.commands if name.startswith("camera-")]
        for name in cameras:
            self.assertLessEqual(self.written(name).items(), self.printed(name).items(), name)
        for camera in [*map(self.written, cameras), self.written("trace-saved.json")["camera"]]:
            self.assertLessEqual(camera.items(), self.trace("cube.logo", "--camera", self.write("kept.json", camera))["camera"].items())

    def test_the_assignment_passes_the_same_pupils(self):
        def verdicts(results):
            return [(row["id"], row["file"], row["max_score"], [check["passed"] for check in row["checks"]]) for row in results["submissions"]]

        self.assertEqual(verdicts(self.graded()), verdicts(self.written("results.json")))

    def test_the_sheet_has_all_its_items(self):
        self.assertEqual(self.press("sheet", "sheet.json", "-o", "sheet.pdf").err, "")
        text = self.tool("pdftotext", "sheet.pdf", "-").decode()
        for item in json.loads(self.read("sheet.json"))["items"]:
            self.assertIn(item["caption"], text)

    def test_results_open_whole(self):
        self.assertEqual(self.results("report", self.release / "written/results.json"), self.written("results.json"))

    def test_shards_tell_which_programs_are_alike(self):
        shards = [self.written(shard) for shard in self.shards]
        rows = sorted((row for shard in shards for row in shard["submissions"]), key=lambda row: row["index"])
        for row in rows[:2]:
            row.update(dialect="malt", listings=[{"first_line": 1, "text": GARDEN}])
        self.results("report", *(self.write(f"{number}.json", shard) for number, shard in enumerate(shards)), "--report", "similar")
        self.assertEqual(self.read("out/similar.csv").decode().split("\r\n")[1:], [f'"{rows[0]["id"]}","{rows[1]["id"]}",1,100', ""])

    def test_shards_merge_with_their_pictures_and_code(self):
        self.assertEqual(self.results("report", *self.shards, "--report", "html"), self.written("results.json"))
        page = self.read("out/index.html").decode()
        rows = [row for shard in self.shards for row in self.written(shard)["submissions"]]
        pictures = [check[key] for row in rows for check in row["checks"] for key in ("actual", "overlay") if key in check]
        self.assertGreater(len(pictures), 3)
        self.assertEqual([picture for picture in pictures if picture not in page], [])
        self.assertIn(self.line_of_code, page)


class Release100(Released, Case):
    version, submissions, line_of_code = "1.0.0", "class", "fw 50 tr 90"

    def test_an_old_shard_merges_with_a_new_one_under_a_warning(self):
        self.graded("--shard", "2/2")
        self.assertIn("older turtlepress", self.press("report", self.shards[0], "out", "--out-dir", "merged", status=1).err)
        self.assertEqual(len(json.loads(self.read("merged/results.json"))["submissions"]), 4)


class Release110(Released, Case):
    version, submissions, line_of_code = "1.1.0", "download.zip", "vorwärts 60"

    def documents(self):
        return super().documents() | {"shard-solid.json": self.results("grade", "solid.json", "solids", "--shard", "1/1")}

    def test_traces_and_measures_keep_every_value(self):
        for name in self.commands:
            if name.startswith(("trace-", "measure-")):
                self.assertLessEqual(self.written(name).items(), self.printed(name).items(), name)

    def test_comparing_gives_the_same_verdict_and_repair(self):
        for name in ("compare-same.json", "compare-wrong.json"):
            for key in ("match", "repair"):
                self.assertEqual(self.printed(name).get(key), self.written(name).get(key), name)

    def test_the_checks_that_the_audit_suggested_can_be_pasted_in(self):
        survivors = self.written("audit.json")["survivors"]
        self.assertTrue(survivors)
        for survivor in survivors:
            self.write("mended.json", {"solution": "box.logo", "checks": [survivor["check"]]})
            self.press("grade", "mended.json", self.write("wrong.logo", survivor["program"]), "--out-dir", "out", status=1)

    def test_shards_make_the_reports_for_pupils_and_platforms(self):
        self.results("report", *self.shards, "--report", "feedback,similar,xlsx,csv,junit,tap")
        rows = self.written("results.json")["submissions"]
        with zipfile.ZipFile(self.folder / "out/feedback.zip") as archive:
            self.assertEqual(sorted(name.split("/")[0] for name in archive.namelist()), sorted(row["folder"] for row in rows))

    def test_a_stored_solid_can_still_be_turned(self):
        self.results("report", self.release / "written/shard-solid.json", "--report", "html")
        (check,) = self.written("shard-solid.json")["submissions"][0]["checks"]
        self.assertIn(check["actual_solid"], self.read("out/index.html").decode())

    def test_an_old_shard_merges_with_a_new_one(self):
        self.graded("--shard", "2/2")
        self.press("report", self.shards[0], "out", "--out-dir", "merged", status=1)
        self.assertEqual(len(json.loads(self.read("merged/results.json"))["submissions"]), 6)


class Version(Case):
    def test_it_is_later_than_every_release_that_is_kept(self):
        def numbers(version):
            return [int(part) for part in version.split(".")]

        name, version = self.press("--version").out.split()
        self.assertEqual(name, "turtlepress")
        self.assertGreater(numbers(version), max(numbers(folder.name) for folder in RELEASES.iterdir() if folder.is_dir()))
