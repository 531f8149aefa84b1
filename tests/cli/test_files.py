"""Files as people save them, and writing that loses nothing."""
import json
import os
import pty
import resource
import unicodedata

from harness import ROOT, Case

UNICODE_FORMS = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
PROGRAMS = (
    ("τύπωσε ‘Άλφα’\nΕΠΑΝΑΛΑΒΕ 2 [Μ 10 Δ 90]\n  μπρστά 5", ("cp1253", "iso8859_7")),
    ("ΜΠΡΟΣΤΑ 10\nΣΔ 90\n  λάθος", ("cp1253", "iso8859_7")),
    ("setx 1 print 'Άρης'\n\n  nope", ("cp1253", "iso8859_7")),
    ('fd 1; print "똠방각하";\n\n  nope', ("cp949",)),
    ("점 5\n가자 3\n  없음", ("euc_kr",)),
)
OLD_FORM = """<!Logo Code!> to side :n
fd :n
end
fd oops
<!Scene State !>
 functions: { %s }
cameraPos: {1.2e-14 50 200}
<!Sliders State !>
#no#<!Notes !>
{ }"""


class Reading(Case):
    def test_every_encoding_gives_the_same_trace(self):
        for program, legacy in PROGRAMS:
            clean = self.trace(self.write("a", program), status=1)
            self.assertEqual([(found["line"], found["column"]) for found in clean["diagnostics"]], [(3, 3)])
            for encoding in UNICODE_FORMS + legacy:
                for end in ("\n", "\r\n", "\r"):
                    with self.subTest(program=program, encoding=encoding, end=end):
                        self.assertEqual(self.trace(self.write("a", program.replace("\n", end), encoding), status=1), clean)
            self.assertEqual(self.trace(self.write("a", unicodedata.normalize("NFD", program)), status=1), clean)

    def test_an_encoding_can_be_named(self):
        name = self.write("a.logo", "τύπωσε 'ναι'", "cp737")
        self.assertEqual(self.trace(name, "--encoding", "cp737")["output"], "ναι\n")

    def test_any_encoding_of_iconv_can_be_named(self):
        for word, encoding in (("거북", "johab"), ("черепаха", "koi8-r"), ("χελώνα", "cp869")):
            self.assertEqual(self.trace(self.write("a.logo", f"print '{word}'", encoding), "--encoding", encoding)["output"], word + "\n")

    def test_a_bad_byte_costs_one_character(self):
        for encoding, bad in (("utf-8", b"\xff"), ("cp1253", b"\xff"), ("utf-16-be", b"\xd8\x00"), ("utf-32-le", b"\xff" * 4)):
            name = self.write("a.logo", "print 'ν".encode(encoding) + bad + "αι'".encode(encoding))
            trace = self.trace(name, "--encoding", encoding)
            self.assertEqual((trace["output"], [found["code"] for found in trace["diagnostics"]]), ("ν\ufffdαι\n", ["bad-encoding"]), encoding)

    def test_text_stays_as_typed(self):
        name = self.write("a.turtle", "μήνυμα «２×３ – “ναι”»\nμήνυμα ２×３–1")
        self.assertEqual(self.trace(name)["output"], "２×３ – “ναι”\n5\n")

    def test_teachers_files_are_read_alike(self):
        program = self.write("a.turtle", 'message ask ""\nfw ask ""')
        for encoding in UNICODE_FORMS + ("cp1253",):
            self.write("answers", "Άννα\r\n30\r\n", encoding)
            self.write("camera", "{“view”:\u00a0“top”,\r\n“halo”: 2}", encoding)
            trace = self.trace(program, "--input-file", "answers", "--camera", "camera")
            self.assertEqual((trace["output"], trace["turtle"]["position"], trace["camera"]["halo"]), ("Άννα\n", [200, 170, 0], 2))

    def test_titles_are_skipped_on_request(self):
        for title in ("Maria's house (2)", "Άσκηση 1: πρόγραμμα για τετράγωνο", "Για την Τρίτη", "1. 숙제 ["):
            for program in ("repeat 4 [fd 10 rt 90]", "repeat 4 {\nfw 10\ntr 90\n}", "반복 4 { fd 10; rt 90; }"):
                with self.subTest(title=title, program=program):
                    name = self.write("a", f"{title}\n{program}")
                    self.assertIn("--keep-going", self.press(name, status=1).err)
                    self.assertEqual(len(self.trace(name, "--keep-going")["marks"]), 4)

    def test_the_older_saved_form(self):
        trace = self.trace(self.write("a.txt", OLD_FORM % "side 20"))
        self.assertEqual([(mark["to"], mark["line"], mark["part"]) for mark in trace["marks"]], [([0, 20, 0], 2, "editor")])
        for scene, place in (("/", (4, 4, "editor")), ("side 1 side", (6, 22, "scene"))):
            error = self.trace(self.write("a.txt", OLD_FORM % scene), status=1)["diagnostics"][0]
            self.assertEqual((error["line"], error["column"], error["part"]), place)

    def test_call_keeps_assignments_in_every_dialect(self):
        for name, program, call in (("a.logo", 'make "k 2 fd 9 to f :n fd :n * :k end', "f 3"),
                                    ("a.turtle", "$k = 2\nfw 9\nlearn f $n { fw $n * $k }", "f 3"),
                                    ("a.xlogo", "k = 2; fd 9; def f(n) { fd n * k }", "f(3)")):
            (mark,) = self.trace(self.write(name, program), "--call", call)["marks"]
            self.assertEqual(abs(mark["to"][1] - mark["from"][1]), 6)

    def test_standard_input(self):
        self.assertEqual(self.press("-", input=b"fd 1 print 7").out, "7\n")
        self.assertEqual(self.files(), ["stdin.png"])


class Showing(Case):
    def test_the_caret_lines_up(self):
        name = self.write("a.xlogo", unicodedata.normalize("NFD", '\tprint "한글", "ά"; 압으로 1'))
        _, source, caret = self.press(name, status=1).err.splitlines()
        source = unicodedata.normalize("NFC", source)
        cells = sum(2 if unicodedata.east_asian_width(letter) == "W" else 1 for letter in source[:source.index("압")])
        self.assertEqual((caret.index("^"), caret.strip("| ")), (cells, "^~~~~~"))

    def test_the_language_follows_the_keywords(self):
        for program, words in (("forward 1 / 0", "divides"), ("μπροστά 1 / 0", "διαίρεση"), ("앞으로 1 / 0", "나눌")):
            self.assertIn(words, self.press(self.write("a", program), status=1).err)
            self.assertIn("διαίρεση", self.press("a", "--lang", "el", status=1).err)

    def test_a_recursion_is_folded(self):
        name = self.write("a.logo", "to f :n\nfd 1/:n\nf :n-1\nend\nto g\nf 50\nend\ng")
        self.assertEqual(self.press(name, status=1).err.splitlines()[3:], [
            "      = in “f”, called from line 3 (50 times)",
            "      = in “f”, called from line 6",
            "      = in “g”, called from line 8"])

    def test_colour_is_only_for_a_terminal(self):
        name = self.write("a.logo", "fd")
        self.assertNotIn("\033", self.press(name, status=1).err)
        for env, has_colour in (({}, True), ({"NO_COLOR": "1"}, False)):
            reader, writer = pty.openpty()
            self.press(name, status=1, stderr=writer, env=env)
            self.assertEqual(b"\033" in os.read(reader, 4096), has_colour)
            os.close(reader)
            os.close(writer)

    def test_check_finds_every_fault_without_running(self):
        for name, program, places in (
                ("a.logo", "fdd 1 rtt 2\nto f\nrt\nfd :y\nend\nwhile true [lt nope]", [(1, 1), (1, 7), (3, 1), (4, 4), (6, 16)]),
                ("a.turtle", "fw\nrepaet 2 {\n  fww 1\n}\n$x = 2*3^2\ngo 1", [(1, 1), (2, 1), (3, 3), (5, 9), (6, 1)]),
                ("a.xlogo", "x = ;\nfor (i = 0; i < 3) { fdd 1; }\nfd (1;\nprint y;", [(1, 3), (2, 17), (2, 22), (3, 4), (4, 7)])):
            (found,) = json.loads(self.press("check", self.write(name, program), "--json", status=1).out)["programs"]
            self.assertEqual([(fault["line"], fault["column"]) for fault in found["diagnostics"]], places)
        self.assertEqual(self.press("check", *(ROOT / "golden" / name for name in ("kturtle", "xlogo", "camera"))).err, "")


class Writing(Case):
    def test_a_failed_write_leaves_the_old_file(self):
        self.write("a.logo", "repeat 36 [fd 100 rt 170]")
        for name in ("a.png", "a.svg", "a.pdf"):
            self.write(name, "old")
            self.press("a.logo", "-o", name, status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)))
            self.assertEqual(self.read(name), b"old")
        self.assertEqual(self.files(), ["a.logo", "a.pdf", "a.png", "a.svg"])

    def test_what_is_no_program_replaces_no_picture(self):
        self.write("a.png", "old")
        self.press(self.write("a.docx", b"PK\3\4word/"), status=1)
        self.press("absent.logo", "-o", "a.png", status=2)
        self.assertEqual(self.read("a.png"), b"old")

    def test_the_worst_status_wins_and_all_are_finished(self):
        names = [self.write("ok.logo", "fd 1"), self.write("error.logo", "fd 1 fd"), self.write("limit.logo", "to f f end f")]
        for count, status in ((1, 0), (2, 1), (3, 3)):
            self.press(*reversed(names[:count]), status=status)
        self.press("absent.logo", *names, "--out-dir", "out/new", status=2)
        self.assertEqual(self.files("out/new"), ["error.png", "limit.png", "ok.png"])
