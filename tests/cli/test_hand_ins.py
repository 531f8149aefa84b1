"""No hand-in is without a row or a warning, and what is nobody's work gets no row."""
import json
import random
import re

from downloads import RIGHT, WRONG, ClassCase, page, zipped

NAMES = "anna bo cyrus dimitra eleni fotis giorgos hana ilias jiho kostas lena minjun nikos olga petros".split()


def scores(results):
    return {id: row["score"] for id, row in results.items()}


class Layouts(ClassCase):
    def test_one_pupil_of_a_class_uses_the_name_that_is_asked_for(self):
        self.assign(file="house.logo")
        for others in (["anna", "bo"], ["pupil1", "pupil2"], NAMES):
            files = {f"{name}.logo": RIGHT for name in ["house", *others]}
            self.assertEqual(set(self.grade(self.write("class.zip", zipped(files)))), {"house", *others})

    def test_one_pupils_drafts_stay_with_the_file_that_is_asked_for(self):
        self.assign(file="house.logo")
        files = {"house.logo": RIGHT} | {f"{name}.logo": WRONG for name in ("old", "test", "square", "roof2")}
        self.assertEqual(scores(self.grade(self.write("anna.zip", zipped(files)))), {"anna": 10})

    def test_programs_beside_the_folder_of_teams(self):
        files = {"Submitted files/Anna/Square/a.logo": RIGHT, "Working files/Anna/Square/a.logo": WRONG, "bo.logo": WRONG, "cy/a.logo": RIGHT}
        self.assertEqual(scores(self.grade(self.write("d.zip", zipped(files)))), {"Anna": 10, "bo": 0, "cy": 10})
        self.assertRegex(self.said, r"Working files: note: .*\[not-graded\]")

    def test_a_late_hand_in_is_named_beside_the_download(self):
        self.write("d.zip", zipped({"A_1_assignsubmission_file/a.logo": RIGHT, ". B_2_assignsubmission_file/a.logo": WRONG}))
        self.assertEqual(scores(self.grade("d.zip", self.write("late.logo", RIGHT))), {"A": 10, ". B": 0, "late": 10})

    def test_a_readme_is_no_pupil(self):
        files = {"anna.logo": RIGHT, "bo.md": RIGHT, "cy.logo": RIGHT, "README.md": RIGHT, "readme.txt": "Hand in here", ".gitkeep": "", "LICENSE": ""}
        self.unpacked("c", files)
        for named in (["c"], [self.write("c.zip", zipped(files))], [f"c/{name}" for name in files]):
            self.assertEqual(scores(self.grade(*named)), {"anna": 10, "bo": 10, "cy": 10})
            self.assertNotIn("warning", self.said)
        run = self.press("grade", "task.json", self.unpacked("empty", {"README.md": "", ".gitkeep": ""}), "--out-dir", "out", status=2)
        self.assertIn("empty", run.err)

    def test_eclass_with_the_extensions_that_it_allows(self):
        files = {"work_3/A (a).txt": RIGHT, "work_3/B (b).zip": zipped({"square.turtle": "repeat 4 { forward 100 turnright 90 }"}),
                 "work_3/C (c).txt": "repeat 4 { forward 100 turnright 90 }"}
        self.assertEqual({row["account"]: row["score"] for row in self.grade(self.write("d.zip", zipped(files))).values()}, dict.fromkeys("abc", 10))

    def test_the_typed_answers_of_eclass_are_a_pupil_each(self):
        files = {"Pappa Anna.pdf": "%PDF-1.4", "Zikos Nikos.pdf": "%PDF-1.4", "index.html": "<html>"}
        self.assertEqual(set(self.grade(self.write("C12_work_3.zip", zipped(files)))), {"Pappa Anna", "Zikos Nikos"})
        self.assertRegex(self.said, r"warning: Open eClass exports typed answers.*\[not-graded\]")

    def test_a_folder_that_may_hold_several_pupils_is_named(self):
        self.unpacked("c", {"B1/anna.logo": RIGHT, "B1/bo.logo": RIGHT, "cy/final.logo": RIGHT, "cy/old.logo": WRONG, "cy/photo.png": ""})
        self.assertEqual(set(self.grade("c")), {"B1", "cy"})
        self.assertRegex(self.said, r"\Ac/B1: warning: .*only “anna.logo” is graded.*\(1\): bo.logo \[not-graded\]\n\Z")
        self.grade("c", "--layout", "class")
        self.assertEqual(self.said, "")


class Choosing(ClassCase):
    def grade_notes(self, count, size):
        note = ("Καλημέρα σας " * size)[:size].encode("cp1253")
        own = zipped({f"{number:04}.txt": note for number in range(count)} | {"work.txt": RIGHT})
        return self.grade(self.write("d.zip", zipped({"A_1_assignsubmission_file/a.zip": own, "B_2_assignsubmission_file/a.logo": RIGHT})))

    def test_each_note_is_charged_once_and_the_budget_is_each_pupils_own(self):
        """256 kB may be decoded, and a file counts as at least 1 kB."""
        for count, size in ((255, 10), (63, 4096)):
            self.assertEqual(scores(self.grade_notes(count, size)), {"A": 10, "B": 10})
            self.assertNotIn("warning", self.said)
            self.assertEqual(scores(self.grade_notes(count + 1, size)), {"A": 0, "B": 10})
            self.assertRegex(self.said, r"A_1_assignsubmission_file: warning: There is too much text.*0000.txt")

    def test_notes_beside_a_dialects_file_are_not_decoded(self):
        files = {f"{number}.txt": "Καλημέρα".encode("cp1253") for number in range(300)} | {"z.logo": RIGHT}
        self.assertEqual(scores(self.grade(self.write("a.zip", zipped(files)), "--layout", "pupil")), {"a": 10})
        self.assertEqual(self.said, "")

    def test_a_saved_file_is_known_in_any_encoding(self):
        saved = json.dumps({"editorCode": RIGHT})
        for encoding in ("utf-8", "utf-16", "utf-16-be"):
            files = {"a.json": "{}", "b.json": saved.encode(encoding)}
            self.assertEqual(scores(self.grade(self.write("a.zip", zipped(files)), "--layout", "pupil")), {"a": 10})


class Generator:
    """Makes trees of files. Each hand-in has its pupil's name in its path, and no other has that name."""

    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.unused = self.dice.sample(NAMES, len(NAMES))
        self.pupils = []

    def hand_in(self, kind):
        name = self.unused.pop()
        self.pupils.append(name)
        number = len(self.pupils)
        return self.dice.choice({
            "moodle": [{f"{name}_{number}_assignsubmission_file/house.logo": RIGHT}, {f"{name}_{number}_assignsubmission_file_a.md": RIGHT},
                       {f"{name}_{number}_assignsubmission_onlinetext/onlinetext.html": page("")}],
            "eclass": [{f"work_4/{name} (u{number}).txt": RIGHT}, {f"work_4/{name} (u{number})/1.png": ""}, {f"work_4/{name}.pdf": "%PDF-"}],
            "canvas": [{f"{name}_{number}_77_house.logo": RIGHT}, {f"{name}_LATE_{number}_text.html": page(RIGHT)}],
            "teams": [{f"Submitted files/{name}/Task/house.logo": RIGHT}, {f"Submitted files/{name}/Task/Version 2/a.docx": ""},
                      {f"Submitted files/{name}.logo": RIGHT}],
            "plain": [{f"{name}.logo": RIGHT}, {f"{name}.txt": RIGHT}, {f"{name}/house.logo": RIGHT}, {f"{name}.docx": "PK"}, {f"{name}.pdf": "%PDF-"},
                      {f"{name}.md": RIGHT}, {f"{name}.png": ""}, {f"{name}.zip": zipped({"house.logo": RIGHT})}, {f"{name}.zip": "PK"}],
        }[kind])

    def tree(self, depth=0):
        files = {}
        kind = self.dice.choice(["moodle", "eclass", "canvas", "teams", "plain", "plain", "plain"])
        for _ in range(self.dice.randint(0 if depth < 2 else 1, 4)):
            if self.unused:
                files |= self.hand_in(kind if self.dice.random() < 0.8 else "plain")
        for name in self.dice.sample(["README.md", ".gitkeep", "house.logo", "old.logo", "Grades.csv", "Version 1/a.logo"], self.dice.randint(0, 2)):
            files[name] = RIGHT
        for name in self.dice.sample(["B1", "B2", "pupil", "final", "Submitted files", "work_9"], self.dice.choice((0, 1, 1, 2)) if depth < 2 else 0):
            inner = self.tree(depth + 1)
            files |= {f"{name}.zip": zipped(inner)} if self.dice.random() < 0.3 else {f"{name}/{path}": text for path, text in inner.items()}
        return files


class EveryLayout(ClassCase):
    def test_no_hand_in_is_without_a_row_or_a_warning(self):
        for seed in range(200):
            generator = Generator(seed)
            files = generator.tree()
            if not generator.pupils:
                continue
            self.assign(repairs=0, title="Task", **({"file": "house.logo"} if seed % 2 else {}))
            top = f"top{seed}"
            named = [self.write(top + ".zip", zipped(files)) if seed % 3 == 0 else self.unpacked(top, files)]
            if seed % 3 == 1:
                named = sorted({f"{top}/{path.split('/')[0]}" for path in files})
            run = self.press("grade", "task.json", *named, "--out-dir", f"out{seed}", "--exit-zero", "--jobs", 1, status=None)
            if run.returncode != 0:
                self.assertRegex(run.err, r"error: .*\[(several-assignments|zip-damaged)\]", seed)
                continue
            rows = json.loads(self.read(f"out{seed}/results.json"))["submissions"]
            told = " ".join([*(row["id"] + " " + row["file"] for row in rows), *(line for line in run.err.split("\n") if ": warning: " in line)])
            self.assertEqual([name for name in generator.pupils if not re.search(rf"(?<![a-z]){name}(?![a-z])", told)], [], (seed, list(files), told))
