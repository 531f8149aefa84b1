"""Each platform's download is read, zipped or unpacked, and a bad entry costs one pupil."""
import json
import os
import random
import struct
import unicodedata
import zipfile
import zlib

from downloads import RIGHT, WRONG, ClassCase, encrypted, page, with_wrong_checksum, zipped, zipped64


def scores(results):
    return {id: row["score"] for id, row in results.items()}


def codes(results):
    return {id: row["checks"][0].get("code") for id, row in results.items()}


class Downloads(ClassCase):
    def read_both(self, files, layout, make=zipped):
        """The results of the zip, which must be those of the unpacked folder too."""
        folder = f"download{len(self.files())}"
        unpacked = self.grade(self.unpacked(folder, files))
        results = self.grade(self.write(folder + ".zip", make(files)))
        self.assertRegex(self.said, rf"note: .*{layout}.*\[layout\]")
        self.assertEqual(json.dumps(results).replace(folder + ".zip/", folder + "/"), json.dumps(unpacked))
        return results

    def test_moodle_in_folders_and_flat(self):
        for joint in ("/", "_/", "_"):
            results = self.read_both({f"Άννα Π_7_assignsubmission_file{joint}a.logo": RIGHT,
                                      f"김민준_12_assignsubmission_file{joint}b_9_assignsubmission_file_.logo": WRONG}, "Moodle")
            self.assertEqual([(id, row["score"], row["participant"], row["folder"]) for id, row in results.items()], [
                ("Άννα Π", 10, "7", "Άννα Π_7_assignsubmission_file"), ("김민준", 0, "12", "김민준_12_assignsubmission_file")])

    def test_moodle_blind_marking(self):
        results = self.read_both({"Participant_7_assignsubmission_file/a.logo": RIGHT, "Participant_8_assignsubmission_file/a.logo": WRONG}, "Moodle")
        self.assertEqual(scores(results), {"Participant (7)": 10, "Participant (8)": 0})

    def test_a_moodle_group_is_no_participant(self):
        results = self.read_both({"Team A_3_assignsubmission_file/a.logo": RIGHT, "Default group_assignsubmission_file/a.logo": WRONG}, "groups")
        self.assertEqual([(id, row.get("participant"), row["group"]) for id, row in results.items()], [("Default group", None, "0"), ("Team A", None, "3")])

    def test_typed_answers(self):
        bodies = ["<p>to s :n</p><p>&nbsp; if :n &gt; 0 [fd 100 rt 90 s :n - 1]</p><p>end</p><p>s 4</p>",
                  '<p dir="ltr" style="a>b">; a comment<br>repeat 4 [<b>fd</b> 100&#32;rt&nbsp;90]<br></p>',
                  f"<pre>; a comment\n{RIGHT}</pre>", f"; a comment\r\n{RIGHT}",
                  "<p>&epsilon;&pi;&alpha;&nu;ά&lambda;&alpha;&beta;&epsilon; 4 [μπροστά 100 δεξιά 90]</p>",
                  f"<!-- fd 9 --><style>p {{}}</style><div>{RIGHT}</div>"]
        files = {f"P{i}_{i + 1}_assignsubmission_onlinetext/onlinetext.html": page(body) for i, body in enumerate(bodies)}
        files["Flat_20_assignsubmission_onlinetext_κείμενο.html"] = page(RIGHT)
        self.assertEqual(list(scores(self.read_both(files, "Moodle")).values()), [10] * len(files))
        self.assertEqual(list(scores(self.grade(self.write("d.zip", zipped(files)), "--encoding", "cp1253")).values()), [10] * len(files))

    def test_typed_answers_are_read_as_a_browser_reads_them(self):
        bodies = ["<p>; a comment<p>repeat 4 &lsqb;fd 100 rt 90&rsqb;", f"<p>; a soft return\v{RIGHT}</p><p>pu</p>",
                  f"<xml><w:View>Normal</w:View></xml><table><tr><td>{RIGHT}<td>pu</table>", "<span>" * 200000 + RIGHT,
                  f"<table><svg><foreignObject><![CDATA[x]]>{RIGHT}"]
        files = {f"P{i}_{i + 1}_assignsubmission_onlinetext/onlinetext.html": page(body) for i, body in enumerate(bodies)}
        self.assertEqual(list(scores(self.grade(self.write("d.zip", zipped(files)))).values()), [10] * len(files))

    def test_a_page_of_unclosed_tags_costs_only_its_pupil(self):
        """HTML opens each of these tags again in every paragraph."""
        knot = "<p>" + "".join(f"<b id={number}>" for number in range(1000)) + "<p>a" * 5000
        files = {"A_1_assignsubmission_onlinetext/onlinetext.html": page(knot), "B_2_assignsubmission_onlinetext/onlinetext.html": page(RIGHT)}
        rows = self.grade(self.write("d.zip", zipped(files)))
        self.assertEqual(scores(rows), {"A": 0, "B": 10})
        self.assertEqual((rows["A"]["status"], rows["A"]["checks"][0]["code"]), ("limit", "source-limit"))
        self.assertEqual([row.get("review", {}).get("code") for row in rows.values()], ["not-marked", None])

    def test_a_typed_answer_beside_a_file(self):
        files = {"A_1_assignsubmission_onlinetext/onlinetext.html": page("<p>Here it is.</p>"), "A_1_assignsubmission_file/a.logo": RIGHT,
                 "B_2_assignsubmission_onlinetext/onlinetext.html": page(RIGHT), "B_2_assignsubmission_file/b.png": b"\x89PNG",
                 "C_3_assignsubmission_onlinetext/onlinetext.html": page("<p><br></p>"), "C_3_assignsubmission_file/c.logo": RIGHT}
        self.assertEqual([(row["score"], "note" in row) for row in self.read_both(files, "Moodle").values()], [(10, True), (10, False), (10, False)])

    def test_a_word_to_the_teacher_loses_to_a_program(self):
        files = {"A_1_assignsubmission_onlinetext/onlinetext.html": page(RIGHT), "A_1_assignsubmission_file/notes.txt": "I could not finish part 2",
                 "B_2_assignsubmission_onlinetext/onlinetext.html": page("See my 2 files"), "B_2_assignsubmission_file/a.txt": "Hello",
                 "B_2_assignsubmission_file/b": "επανάλαβε 4 [μπροστά 100 δεξιά 90]".encode("cp1253")}
        self.assertEqual([(row["score"], row["note"][:8]) for row in self.read_both(files, "Moodle").values()], [(10, "Of the 2"), (10, "Of the 3")])

    def test_canvas_grades_the_latest_upload_of_a_file(self):
        files = {"a_11_501_house.logo": WRONG, "a_11_502_house-2.logo": WRONG, "a_11_503_house-10.logo": RIGHT}
        self.assertEqual(scores(self.read_both(files, "Canvas")), {"a": 10})
        self.assign(file="house.logo")
        self.assertEqual(scores(self.read_both(files | {"a_11_504_barn.logo": WRONG}, "Canvas")), {"a": 10})

    def test_a_worksheet_named_by_mistake_does_not_hide_the_class(self):
        self.write("d.zip", zipped({"A_1_assignsubmission_file/a.logo": RIGHT}))
        self.assertEqual(scores(self.grade("d.zip", self.write("Grades.csv", "a,b"))), {"A": 10, "Grades": 0})

    def test_eclass(self):
        results = self.read_both({"work_12/Anna P 1234 (annap).logo": RIGHT, "work_12/Nikos (Nick) K (nikos).logo": WRONG, "work_12/index.html": "<html>",
                                  "work_12/Eleni (el9)/1.png": b"\x89PNG", "work_12/Eleni (el9)/2.logo": RIGHT}, "Open eClass")
        self.assertEqual({row["account"]: row["score"] for row in results.values()}, {"annap": 10, "nikos": 0, "el9": 10})

    def test_canvas(self):
        files = {"kimanna_101_9001_square.logo": RIGHT, "kimanna_101_9002_shot.png": b"\x89PNG", "leebo_LATE_102_9003_my_1_2_work.logo": WRONG,
                 "parkjo_103_text.html": f"<html><head><title>Square: Jo</title></head><body><h1>Square: Jo</h1><div>{RIGHT}</div></body></html>"}
        self.assertIn(b"PK\6\6", zipped64(files))
        results = self.read_both(files, "Canvas", zipped64)
        self.assertEqual({id: (row["account"], row["score"]) for id, row in results.items()},
                         {"kimanna": ("101", 10), "leebo": ("102", 0), "parkjo": ("103", 10)})

    def test_zip64_with_further_fields_and_past_four_gigabytes(self):
        with open(self.folder / "d.zip", "wb") as file:
            file.seek(5 << 30)  # The hole takes no room on the disk.
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as writer:
                for name, program in (("anna.logo", RIGHT + " " * 200_000), ("bo.logo", WRONG)):
                    entry = zipfile.ZipInfo(name)
                    entry.extra = b"UT\5\0\1abcd"
                    writer.writestr(entry, program)
        self.assertEqual(codes(self.grade("d.zip")), {"anna": None, "bo": "wrong-loop"})

    def test_a_name_in_a_unicode_field(self):
        with zipfile.ZipFile(self.folder / "d.zip", "w") as writer:
            entry, name = zipfile.ZipInfo("Zo_.logo"), "Zoë.logo".encode()
            entry.extra = struct.pack("<HHBI", 0x7075, 5 + len(name), 1, zlib.crc32(b"Zo_.logo")) + name
            writer.writestr(entry, RIGHT)
        self.assertEqual(scores(self.grade("d.zip", "--layout", "class")), {"Zoë": 10})

    def test_names_that_only_look_like_a_platforms(self):
        for names in (["anna_2024_11_a", "bo_2024_11_a"], ["anna (1)", "bo (2)"]):
            results = self.read_both({name + ".logo": RIGHT for name in names}, "plain")
            self.assertEqual([(id, row.get("platform")) for id, row in results.items()], [(name, None) for name in names])

    def test_teams_grades_the_latest_version(self):
        files = {f"Submitted files/Anna/Square/Version {n}/a.logo": RIGHT if n == 10 else WRONG for n in (1, 2, 10)}
        files |= {"Submitted files/Cy/Square/A.logo": WRONG, "Submitted files/Cy/Square/Version 1/A.logo": RIGHT,
                  "Submitted files/Bo/Square/b.logo": WRONG, "Working files/Bo/Square/b.logo": RIGHT}
        results = self.read_both(files, "Teams")
        self.assertEqual(scores(results), {"Anna": 10, "Bo": 0, "Cy": 10})
        self.assertEqual(results["Anna"]["note"], "The latest version, “Version 10”, was graded.")

    def test_teams_with_several_assignments(self):
        files = {"Submitted files/Anna/Circle/a.logo": WRONG, "Submitted files/Anna/Square/a.logo": RIGHT, "Submitted files/Bo/Circle/a.logo": RIGHT}
        run = self.press("grade", "task.json", self.write("d.zip", zipped(files)), "--out-dir", "out", status=2)
        self.assertRegex(run.err, r"Circle, Square\. .*\[several-assignments\]")
        self.assign(title="square")
        self.assertEqual(codes(self.read_both(files, "Teams")), {"Anna": None, "Bo": "no-program"})

    def test_a_class_inside_enclosing_folders(self):
        for files in ({"B2/anna.logo": RIGHT, "B2/bo.logo": WRONG}, {"2026/B2/anna/a.logo": RIGHT, "2026/B2/bo/a.logo": WRONG},
                      {"B2/anna_1_assignsubmission_file/a.logo": RIGHT, "B2/bo_2_assignsubmission_file/a.logo": WRONG},
                      {"B2.zip": zipped({"anna.logo": RIGHT, "bo.logo": WRONG})}):
            self.assertEqual(scores(self.read_both(files, "")), {"anna": 10, "bo": 0})

    def test_a_document_beside_the_enclosing_folder(self):
        files = {"B2/anna.logo": RIGHT, "B2/bo.logo": WRONG, "B2/cy.logo": RIGHT, "task.pdf": "%PDF-"}
        self.assertEqual(scores(self.read_both(files, "plain")), {"anna": 10, "bo": 0, "cy": 10, "task": 0})
        del files["B2/cy.logo"]
        self.assertEqual(scores(self.grade(self.unpacked("two", files))), {"B2": 10, "task": 0})

    def test_a_small_class_is_told_from_one_pupils_drafts(self):
        for names in (["Anna", "Anna Maria"], ["pupil1", "pupil2"], ["007", "3-12"], ["anna final", "bo final"], ["old", "new", "final", "test"]):
            self.assertEqual(set(self.read_both({f"B2/{name}.logo": RIGHT for name in names}, "plain")), set(names))
        for names in (["square", "triangle"], ["anna", "anna (2)"], ["v1", "v2", "Τελικό"], ["rocket", "old"]):
            self.assertEqual(set(self.grade(self.write("anna.zip", zipped({f"{name}.logo": RIGHT for name in names})))), {"anna"}, names)

    def test_the_folder_of_an_earlier_gradescope_script_is_one_pupil(self):
        self.assertEqual(scores(self.grade(self.unpacked("c", {"pupil/a.logo": RIGHT, "pupil/b.logo": WRONG}))), {"pupil": 10})

    def test_a_class_of_one_pupil_stays_that(self):
        self.assertEqual(scores(self.grade(self.unpacked("c", {"anna/final.logo": RIGHT, "anna/old.logo": WRONG}))), {"anna": 10})
        self.assertEqual(scores(self.grade(self.write("anna.zip", zipped({"work/a.logo": RIGHT, "a.png": ""})))), {"anna": 10})
        self.assertIn("one pupil's work", self.said)

    def test_the_layout_can_be_given(self):
        self.assertEqual(scores(self.grade(self.write("anna.zip", zipped({"a.logo": RIGHT, "b.logo": WRONG})), "--layout", "pupil")), {"anna": 10})
        self.assertEqual(scores(self.grade(self.write("c.zip", zipped({"anna.logo": RIGHT})), "--layout", "class")), {"anna": 10})

    def test_names_from_windows(self):
        for encoding, names in (("cp737", ["Γιώργος", "Ελένη Παπά"]), ("cp737", ["ΑΝΝΑ", "ΝΙΚΟΣ"]), ("cp949", ["김민준", "이서연"]), ("cp949", ["똠방", "홍길동"])):
            for slash in "/\\":
                archive = zipped({f"B2{slash}{name}.logo": RIGHT for name in names} | {f"B2{slash}Thumbs.db": "", f"B2{slash}desktop.ini": ""}, encoding)
                self.assertEqual(scores(self.grade(self.write("d.zip", archive))), dict.fromkeys(names, 10))

    def test_random_names_are_read_in_their_own_code_page(self):
        dice = random.Random(1)
        greek = "Άννα Νίκος Ελένη Γιώργος Μαρία Δημήτρης Σοφία Κώστας Ζωή Ηλίας Χρήστος Φωτεινή ΠΑΠΑΣ ΟΙΚΟΝΟΜΟΥ".split()
        for _ in range(15):
            korean = {dice.choice("김이박최정강조윤장임") + "".join(dice.sample("민서준연지우현수하은도윤", 2)) for _ in range(2)}
            for encoding, names in (("cp737", dice.sample(greek, 2)), ("cp949", korean)):
                archive = zipped({name + ".logo": RIGHT for name in names}, encoding)
                self.assertEqual(set(self.grade(self.write("d.zip", archive), "--layout", "class")), set(names))

    def test_names_and_litter_from_a_mac(self):
        files = {unicodedata.normalize("NFD", f"Τάξη/{name}.logo"): RIGHT for name in ("Ελένη", "김민준")}
        files |= {"__MACOSX/Τάξη/._a.logo": b"\0\5", "Τάξη/.DS_Store": b"\0", "Τάξη/Icon\r": "", "Τάξη/a.logo:Zone.Identifier": "[ZoneTransfer]"}
        files = {unicodedata.normalize("NFD", name): content for name, content in files.items()}
        for path in (self.write("d.zip", zipped(files, "utf-8")), self.unpacked("d", files)):
            self.assertEqual(scores(self.grade(path)), {"Ελένη": 10, "김민준": 10})

    def test_a_pupils_own_zip(self):
        own = zipped({"work/square.logo": RIGHT, "work/picture.png": b"\x89PNG", "__MACOSX/work/._square.logo": b"\0"})
        files = {"A_1_assignsubmission_file/work.zip": own, "B_2_assignsubmission_file_w.ZIP": own}
        self.assertEqual(scores(self.read_both(files, "Moodle")), {"A": 10, "B": 10})
        self.assertEqual(scores(self.read_both({"anna.zip": own, "bo.logo": WRONG}, "plain")), {"anna": 10, "bo": 0})

    def test_a_bad_entry_costs_one_pupil(self):
        deep = RIGHT
        for name in ("a.logo", "b.zip", "c.zip", "d.zip"):
            deep = zipped({name: deep})
        archive = zipped({"good.logo": RIGHT, "large.logo": " " * 17_000_000, "locked.logo": RIGHT, "damaged.logo": RIGHT, "deep.zip": deep,
                          "cut.zip": zipped({"a.logo": RIGHT})[:-30], "odd.zip": zipped({"a.logo": RIGHT}, method=zipfile.ZIP_BZIP2)})
        results = self.grade(self.write("d.zip", with_wrong_checksum(encrypted(archive, "locked.logo"), "damaged.logo")))
        self.assertEqual(codes(results), {"good": None, "large": "source-limit", "locked": "zip-encrypted", "damaged": "zip-damaged",
                                          "deep": "zip-limit", "cut": "zip-damaged", "odd": "zip-method"})
        self.assertEqual(results["locked"]["checks"][0]["feedback"], "This file is locked with a password. Zip it again without one.")

    def test_the_limits_on_entries_and_size(self):
        crowded = zipped({f"{i}/" + "a/" * 400 + "b": "" for i in range(520)})
        archive = zipped({"good.logo": RIGHT, "crowded.zip": crowded, "large.zip": RIGHT})
        size = archive.rindex(b"PK\1\2") + 24
        results = self.grade(self.write("d.zip", archive[:size] + (257 << 20).to_bytes(4, "little") + archive[size + 4:]))
        self.assertEqual({id: row["checks"][0]["feedback"] for id, row in results.items()}, {
            "good": "", "crowded": "The zip archive holds more than the limit of 200000 files and folders.",
            "large": "Inside another zip archive, this one is larger than the limit of 256 MB."})

    def test_a_damaged_download_grades_nobody(self):
        archive = zipped({"anna.logo": RIGHT, "bo.logo": WRONG})
        run = self.press("grade", "task.json", self.write("d.zip", archive[:-40]), "--out-dir", "out", status=2)
        self.assertEqual(run.err, "d.zip: error: The zip archive is damaged or cut short. Make it or download it again. [zip-damaged]\n")
        self.press("grade", "task.json", self.write("d.zip", zipped({})), "--out-dir", "out", status=2)
        self.assertFalse((self.folder / "out").exists())

    def test_nothing_is_unpacked_and_no_path_leads_out(self):
        self.write("in/d.zip", zipped({"../../anna.logo": RIGHT, "/top/bo.logo": RIGHT}))
        before = self.files()
        self.press("render", "in/d.zip", "--out-dir", "a/b/c", env={"TMPDIR": str(self.folder)})
        self.assertEqual(self.files(), sorted(before + ["a/b/c/anna.png", "a/b/c/top/bo.png"]))

    def test_render_and_check_take_zips(self):
        self.write("d.zip", zipped({"A_1_assignsubmission_onlinetext/onlinetext.html": page(RIGHT), "b.zip": zipped({"b.logo": "fd 1 fdd"}), "c.png": ""}))
        self.press("render", "d.zip", "--out-dir", "out", status=1)
        self.assertEqual(self.files("out"), ["A_1_assignsubmission_onlinetext/onlinetext.png", "b/b.png"])
        self.assertEqual(self.read("out/" + self.files("out")[0]), self.press("square.logo", "-o", "-").stdout)
        self.assertRegex(self.press("check", "d.zip", status=1).err, r"^d.zip/b.zip/b.logo:1:6: error")

    def test_a_download_through_a_pipe(self):
        self.press("grade", "task.json", "-", "--out-dir", "out", input=zipped({"anna.logo": RIGHT, "bo.logo": RIGHT}))
        self.assertEqual(len(json.loads(self.read("out/results.json"))["submissions"]), 2)

    def test_a_link_to_the_solution_is_named(self):
        os.symlink("square.logo", self.folder / "anna.logo")
        self.assertIn("such as its solution", self.grade("anna.logo")["anna"]["checks"][0]["feedback"])
