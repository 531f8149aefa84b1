"""The filter for pandoc, run by the pandoc that is installed. The tests hold for its versions 2 and 3."""
import json
import os
import random
import re
import struct
import zipfile
from html import unescape
from urllib.parse import unquote

from harness import PROGRAM, ROOT, Case
from images import Image, chunks_of

SQUARE = "repeat 4 [forward 100 right 90]"
HOUSE = "repeat 4 [forward 100 right 90]\nforward 100 right 30\nrepeat 3 [forward 100 right 120]"
DEFAULTS = ROOT / "docs/pandoc/pandoc.yaml"
FIGURES = "turtlepress-figures"
EMU_IN_CM = 360000


def fence(attributes="", code=SQUARE, dialect="malt"):
    return f"```{{.{dialect} {attributes}}}\n{code}\n```\n\n"


def nodes(tree, kind):
    if isinstance(tree, dict) and tree.get("t") == kind:
        yield tree.get("c")
    for child in tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ():
        yield from nodes(child, kind)


def words(tree):
    return " ".join(nodes(tree, "Str"))


def listings(tree):
    return [text for _, text in nodes(tree, "CodeBlock")]


def pictures(tree):
    return [unquote(image[2][0]) for image in nodes(tree, "Image")]


class Documents(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "bin").mkdir()
        (self.folder / "bin/pandoc-turtlepress").symlink_to(PROGRAM)

    def pandoc(self, *arguments, text="", status=0):
        env = {"PATH": f"{self.folder}/bin:{os.environ['PATH']}", "HOME": str(self.folder), "LC_ALL": "C.UTF-8"}
        return self.press(*arguments, input=text.encode(), status=status, program="pandoc", env=env)

    def parse(self, text):
        return json.loads(self.pandoc("-t", "json", text=text).out)

    def run_filter(self, document, writer="html", status=0):
        """The document is Markdown, or pandoc's tree."""
        tree = self.parse(document) if isinstance(document, str) else document
        return self.press("pandoc", writer, input=json.dumps(tree).encode(), status=status)

    def filter(self, document, writer="html"):
        run = self.run_filter(document, writer)
        self.assertEqual(run.err, "")
        return json.loads(run.out)["blocks"]

    def refusal(self, document, status):
        run = self.run_filter(document, status=status)
        self.assertEqual(run.out, "")
        return run.err

    def text_in(self, pdf):
        return self.tool("pdftotext", pdf, "-").decode().split()


class Figures(Documents):
    def test_a_figure_has_its_size_caption_identifier_and_alternative_text(self):
        text = fence('#sq size=5cm caption="A <b>*square*</b> & 1.50" alt="Four sides"')
        html = " ".join(self.pandoc("-F", "pandoc-turtlepress", text=text).out.split())
        for wanted in ('id="sq"', 'alt="Four sides"', "width:5cm", "<figure", "A &lt;b&gt;*square*&lt;/b&gt; &amp; 1.50</figcaption>"):
            self.assertIn(wanted, html)
        latex = self.pandoc("-F", "pandoc-turtlepress", "-t", "latex", text=text).out
        self.assertRegex(latex, r"(?s)begin\{figure\}.*width=5cm.*\.pdf\}.*\\caption.*\\label\{sq\}")

    def test_the_format_suits_the_output(self):
        tree = self.parse(fence())
        for writer, start in (("html5", b"<?xml"), ("epub3", b"<?xml"), ("revealjs", b"<?xml"), ("latex", b"%PDF"), ("beamer", b"%PDF"),
                              ("docx", b"\x89PNG"), ("odt", b"\x89PNG"), ("pptx", b"\x89PNG"), ("unheard-of", b"\x89PNG")):
            (path,) = pictures(self.filter(tree, writer))
            self.assertTrue(self.read(path).startswith(start), writer)
        self.assertTrue(pictures(self.filter("---\nturtlepress: {format: png}\n---\n" + fence()))[0].endswith(".png"))

    def test_true_scale_survives_in_word(self):
        self.pandoc("-F", "pandoc-turtlepress", "-o", "a.docx", text="---\nturtlepress: {size: 2cm}\n---\n" + fence("unit=1mm", "rt 90 fd 40"))
        with zipfile.ZipFile(self.folder / "a.docx") as document:
            width = int(re.search(r'<wp:extent cx="(\d+)"', document.read("word/document.xml").decode())[1]) / EMU_IN_CM
            (png,) = [document.read(name) for name in document.namelist() if name.endswith(".png")]
        picture = Image.decode(png)
        left, top, right, bottom = picture.ink_box()
        self.assertAlmostEqual(((right - left) - (bottom - top)) / picture.size[0] * width, 4, delta=0.02)
        self.assertAlmostEqual(picture.size[0] / struct.unpack(">I", chunks_of(png)[b"pHYs"][:4])[0] * 100, width, delta=0.02)

    def test_attributes_draw_what_the_same_options_draw(self):
        choices = [("lengths", "true"), ("lengths", "source"), ("angles", "interior"), ("label-once", "true"), ("start", "true"), ("theme", "grey"),
                   ("paper", "dotted"), ("crop", "true"), ("font-size", "7pt"), ("line-width", "0.5"), ("moves", "5"), ("symbols", "right,equal"),
                   ("label", "AB=1.50"), ("label", "A=ω"), ("shade", "ABCD"), ("camera", '{"view": "isometric"}'), ("margin", "9")]
        dice = random.Random(28)
        cases = [[("size", dice.choice(("4cm", "6cmx4cm"))), ("names", "auto"), *{key: (key, value) for key, value in dice.sample(choices, 4)}.values()]
                 for _ in range(10)] + [[("size", "5cm"), ("names", "A,B,C,D"), ("label", "AB=x, y"), ("label", "BC=z")]]
        run = self.run_filter("".join(fence(" ".join(f"{key}='{value}'" for key, value in case), HOUSE) for case in cases), "docx")
        for case, path in zip(cases, pictures(json.loads(run.out)), strict=True):
            options = [f"--{key}" if value == "true" else f"--{key}={value}" for key, value in case]
            self.assertEqual(self.read(path), self.press(self.write("a.logo", HOUSE), *options, "-o", "-").stdout, case)

    def test_a_picture_without_a_size_has_its_drawings_proportions_or_its_canvas(self):
        code = "canvassize 300, 100\ngo 50, 50\nrepeat 2 { forward 20\n turnright 90\n forward 10\n turnright 90 }"
        text = "".join(fence(attributes, code, "kturtle") for attributes in ("margin=0", "margin=0 height=20", "fit=false", "size=96"))
        widths = [float(dict(image[0][2])["width"].removesuffix("cm")) for image in nodes(self.filter(text), "Image")]
        for width, wanted in zip(widths, (2.5, 1, 8, 2.54), strict=True):
            self.assertAlmostEqual(width, wanted, delta=0.05)

    def test_the_metadata_holds_defaults(self):
        head = "---\nturtlepress:\n  lengths: true\n  names: [P, Q, R, S]\n  label: 'PQ=2*a*b'\n  show: code,picture\n  folder: my pictures/#1\n---\n"
        blocks = self.filter(head + fence() + fence("lengths=false names=none label='[]' show=picture"), "latex")
        first, second = pictures(blocks)
        self.assertEqual((sorted(self.text_in(first)), self.text_in(second)), (["100"] * 3 + ["2*a*b", "P", "Q", "R", "S"], []))
        self.assertEqual((listings(blocks), os.path.dirname(first)), ([SQUARE], "my pictures/#1"))
        self.assertEqual(self.pandoc("-F", "pandoc-turtlepress", "-o", "a.docx", text=head + fence()).err, "")

    def test_listings_stay_text_with_their_classes(self):
        blocks = self.filter(fence("#a .numberLines startFrom=5 show=code keywords=el") + fence("run=false", "repeat n [commands]") + fence("show=none"))
        self.assertEqual(list(nodes(blocks, "CodeBlock")), [[["", ["malt", "numberLines"], [["startFrom", "5"]]], "επανάλαβε 4 [μπροστά 100 δεξιά 90]"],
                                                            [["", ["malt"], []], "repeat n [commands]"]])
        self.assertEqual(([division[0][0] for division in nodes(blocks, "Div")], self.files(FIGURES)), (["a"], []))

    def test_a_block_may_name_a_file(self):
        self.write("in/a.turtle", "kturtle-script-v1.0\n@(forward) 50\n@(turnright) 90\n@(forward) 20 # τέλος", "cp1253")
        blocks = self.filter(fence("program=in/a.turtle encoding=cp1253 show=code,picture lengths=true", "", "kturtle"), "latex")
        self.assertEqual(listings(blocks), ["forward 50\nturnright 90\nforward 20 # τέλος"])
        self.assertEqual(sorted(self.text_in(pictures(blocks)[0])), ["20", "50"])

    def test_other_nodes_pass_through(self):
        tree = self.parse("---\ntitle: Τίτλος\n---\n# H\n\n```python\nx = 1\n```\n\n`fd 1`{.malt} $x$\n\n+--+-----+\n|a |b    |\n+--+-----+\n")
        tree["blocks"] += [{"t": "FromTheFuture", "c": [0.1, 1e-7, None, 2 ** 53, "a\0b", {"t": "CodeBlock", "c": 5}]}]
        tree["more"] = {"x": []}
        self.assertEqual(json.loads(self.run_filter(tree).out), tree)
        self.assertEqual(self.files(FIGURES), [])

    def test_blocks_are_found_wherever_they_stand(self):
        inner = fence("show=code,picture")
        indented = "".join("    " + line for line in inner.splitlines(True))
        quoted = "".join("> " + line for line in inner.splitlines(True))
        blocks = self.filter(f"-   item[^1]\n\n{indented}\n{quoted}\n::: box\n{inner}:::\n\n[^1]: note\n\n{indented}")
        self.assertEqual((len(pictures(blocks)), listings(blocks)), (4, [SQUARE] * 4))

    def test_each_version_of_pandoc_gets_its_own_figure(self):
        tree = self.parse(fence("#a caption=Square"))
        old, new = (self.filter({**tree, "pandoc-api-version": version}) for version in ([1, 22, 2], [1, 23, 1]))
        self.assertEqual((old[0]["t"], old[0]["c"][0]["c"][0][0], old[0]["c"][0]["c"][2][1]), ("Para", "a", "fig:"))
        self.assertEqual((new[0]["t"], new[0]["c"][0][0], words(new[0]["c"][1])), ("Figure", "a", "Square"))

    def test_an_image_is_named_only_where_word_would_lose_its_figure_s_name(self):
        tree = json.dumps({**self.parse(fence("#a caption=Square")), "pandoc-api-version": [1, 23, 1]}).encode()
        for writer, version, name in (("docx", "3.1.11.1", "a"), ("docx", "3.2", "a"), ("docx", "3.2.1", ""), ("docx", "3.10", ""), ("html", "3.2", "")):
            (image,) = nodes(json.loads(self.press("pandoc", writer, input=tree, env={"PANDOC_VERSION": version}).out), "Image")
            self.assertEqual(image[0][0], name, (writer, version))


class Names(Documents):
    def stamps(self):
        return {name: (stat.st_ino, stat.st_mtime_ns) for name in self.files(FIGURES) for stat in [(self.folder / FIGURES / name).stat()]}

    def test_a_build_is_repeatable_and_draws_nothing_twice(self):
        tree = self.parse(fence("caption=One") + fence("type=debug", HOUSE) + fence("type=steps") + fence("caption=Two"))
        first = self.run_filter(tree).out
        stamps, contents = self.stamps(), [self.read(path) for path in pictures(json.loads(first))]
        self.assertEqual(len(set(pictures(json.loads(first)))), 3)
        self.assertEqual((self.run_filter(tree).out, self.stamps()), (first, stamps))
        for damage in (lambda path: path.unlink(), lambda path: path.suffix == ".json" and path.write_text("[{")):
            for name in self.files(FIGURES):
                damage(self.folder / FIGURES / name)
            self.assertEqual(self.run_filter(tree).out, first)
            self.assertEqual([self.read(path) for path in pictures(json.loads(first))], contents)

    def test_an_unchanged_block_is_not_even_run(self):
        tree = self.parse(fence("show=code,picture"))
        self.filter(tree)
        (record,) = (self.folder / FIGURES / ".records").iterdir()
        record.write_text(record.read_text().replace("repeat", "from the record"))
        self.assertIn("from the record", listings(self.filter(tree))[0])

    def test_a_name_follows_what_is_drawn_and_nothing_else(self):
        def name(before="", attributes="", used="fd 10", unused="fd 1", camera="top", answer="30", program="side rt 90 fd 5 up 90 fd 20", head=""):
            self.write("camera.json", {"view": camera})
            self.write("answers.txt", answer)
            self.write("a.logo", program)
            library = fence("show=none", f"to side {used} end\nto other {unused} end")
            last = fence(f"program=a.logo camera=camera.json input-file=answers.txt {attributes}", "")
            return pictures(self.filter(head + before + library + last))[-1]

        usual = name()
        for same in ({"before": fence()}, {"attributes": "#id caption=Words alt=Words width=50%"}, {"unused": "fd 2"}):
            self.assertEqual(name(**same), usual, same)
        others = [{"used": "fd 11"}, {"camera": "front"}, {"answer": "31"}, {"program": "side up 90 fd 5"}, {"attributes": "axes=true"},
                  {"head": "---\nturtlepress: {axes: true}\n---\n"}, {"head": "---\nlang: el\n---\n"}]
        self.assertEqual(len({usual, *(name(**other) for other in others)}), len(others) + 1)

    def test_a_warning_is_given_in_every_build(self):
        tree = self.parse(fence("", "to square fd 1 end"))
        self.assertEqual(["definitions-only" in self.run_filter(tree).err for _ in range(2)], [True, True])

    def test_attributes_choose_no_path(self):
        tree = self.parse(fence('caption="../../x" alt="../y"'))
        tree["blocks"][0]["c"][0][0] = "../../z"
        (path,) = pictures(self.filter(tree))
        self.assertRegex(path, rf"^{FIGURES}/[0-9a-f]{{16}}\.svg$")
        for key in ("folder", "output", "out-dir", "format"):
            self.assertIn(f"no key “{key}”", self.refusal(fence(f"{key}=../out"), 2))
        self.assertEqual([name for name in self.files() if not name.startswith(FIGURES)], ["bin/pandoc-turtlepress"])


class Procedures(Documents):
    def test_borrowing_draws_what_one_program_draws(self):
        for dialect, *parts in (("malt", "to Side :n fd :n rt 90 end to big-square\n  repeat 4 [side 70]\nend", "big-square"),
                                ("malt", "για τετράγωνο :α\n επανάλαβε 4 [μ :α δ 90]\nτέλος", "ΤΕΤΡΑΓΩΝΟ 50"),
                                ("kturtle", "learn side $n {\n  if $n > 0 { fw $n }\n  tr 90\n}", "learn two { side 9\n side 30 }", "two"),
                                ("kturtle", "lerne ecke {\n  vorwärts 50\n  rechtsdrehen 90\n  vorwärts 20\n}", "ecke"),
                                ("xlogo", "def side(n) { fd n; rt 72; } def empty() { }", "repeat 5 { side(40); empty(); }")):
            apart = "".join(fence("show=none", part, dialect) for part in parts[:-1]) + fence("show=code,picture", parts[-1], dialect)
            blocks = self.filter(apart + fence("borrow=false", "\n".join(parts), dialect), "docx")
            self.assertEqual(*map(self.read, pictures(blocks)), parts)
            self.assertEqual(listings(blocks), parts[-1:])

    def test_exercises_and_strips_borrow_too_and_change_only_their_own_text(self):
        code = "repeat 4 {\n  side 60\n  turnright 90\n}\nforward 90"
        text = fence("show=none", "learn side $n {\n  forward $n\n}", "kturtle") + fence('vary="side 10..30"', "", "kturtle")
        blocks = self.filter(text + "".join(fence(kind, code, "kturtle") for kind in
                                            ("steps=4", "type=debug", "type=blanks", "type=choose choices=listings", "show=code keywords=de")), "latex")
        self.assertEqual((len(pictures(blocks)), len(listings(blocks)), [text for text in listings(blocks) if "$n" in text]), (5, 7, []))
        self.assertLessEqual({"10", "30"}, set(self.text_in(pictures(blocks)[0])))
        self.assertIn("wiederhole", listings(blocks)[-1])

    def test_the_latest_definition_counts(self):
        text = (fence("lengths=true", "to side fd 11 end side") + fence("lengths=true", "to side fd 22 end side") + fence("lengths=true", "side") +
                fence("lengths=true error=true", "to side fd 33 end side oops") + fence("lengths=true call=side", "") +
                fence("lengths=true", "learn side { fw 44 }\nside", "kturtle") + fence("lengths=true", "side"))
        self.assertEqual([self.text_in(path) for path in pictures(self.filter(text, "latex"))], [[length] for length in "11 22 22 33 22 44 22".split()])

    def test_an_error_in_a_borrowed_procedure_names_both_blocks(self):
        errors = self.refusal(fence("#first show=code", "fd 1\nto side :n\n  fd 1 / :n\nend") + fence("#second", "side 0"), 1)
        self.assertRegex(errors, r"(?s)^block 1 \(#first\):3:\d+: error.*fd 1 / :n.*block 2 \(#second\): error: .*“block 1 \(#first\)”, line 3\.")
        self.assertIn("unknown-name", self.refusal(fence("show=code", "to side fd 1 end") + fence("borrow=false", "side"), 1))


class Errors(Documents):
    def test_an_error_stops_the_build_and_names_the_block_and_line(self):
        text = fence() + fence('caption="The roof"', "fd 1\n\nfdd 2") + fence("#last", "fd 1;\nfd 1 / 0;", "xlogo")
        run = self.pandoc("-F", "pandoc-turtlepress", "-o", "a.html", text=text, status=83)
        self.assertRegex(run.err, r"(?s)block 2 \(The roof\):3:1: error.*3 \| fdd 2.*error=true.*block 3 \(#last\):2:")
        self.assertNotIn("a.html", self.files())
        self.write("a.logo", "fd 1\nfdd 2")
        self.assertRegex(self.refusal(fence("program=a.logo", ""), 1), r"block 1: error: .*a\.logo”, line 2\..*\[bad-block\]")

    def test_an_error_may_be_meant(self):
        text = fence("error=true lengths=true", "fd 70\nfdd 2") + fence("error=key max-steps=50 show=code", "while true [rt 1]")
        blocks = self.filter(text, "latex")
        self.assertRegex(words(blocks), r"Error \(line 2\): .*“fdd”.*\?$")
        self.assertEqual(self.text_in(pictures(blocks)[0]), ["70"])
        self.assertRegex(words(self.filter("---\nturtlepress: {answers: true}\n---\n" + text)), r"“fdd”.* Error \(line 1\)")
        self.assertIn("runs without one", self.refusal(fence("error=true"), 2))

    def test_what_is_refused(self):
        for text, status, wanted in ((fence("lenghts=true"), 2, "block 1: error: There is no key “lenghts”. Did you mean “lengths”?"),
                                     (fence("size=big"), 2, "“size” needs"),
                                     (fence("program=a.logo"), 2, "“code” cannot be used together with “program”"),
                                     (fence("", ""), 2, "“program” is missing"),
                                     (fence("program=absent.logo error=true", ""), 2, "absent.logo: error: The file cannot be read"),
                                     (fence("unit=1mm width=50%"), 2, "“width” cannot be used together with “unit”"),
                                     (fence("run=false size=5cm"), 2, "“size” cannot be used"),
                                     (fence("type=debug", "fd 1"), 2, "allows too few"),
                                     (fence("names=auto label=XY=1"), 1, "XY"),
                                     (fence("unit=1in size=900in"), 3, "picture-limit"),
                                     (fence("type=steps dpi=9000"), 3, "picture-limit"),
                                     (fence("max-steps=9", "while true [fd 1]"), 3, "block 1:1:"),
                                     ("---\nturtlepress: {answrs: true}\n---\n", 2,
                                      "metadata turtlepress: error: There is no key “answrs”. Did you mean “answers”?"),
                                     ("---\nturtlepress: {text-width: 1mm}\n---\n", 2, "from 4cm to 100cm"),
                                     ("---\nturtlepress: words\n---\n", 2, "an object"),
                                     ("---\nturtlepress: {folder: bin/pandoc-turtlepress}\n---\n" + fence(), 2, "cannot be written")):
            self.assertIn(wanted, self.refusal(text, status), text)
        for bytes_in in (b"", b"# Markdown", b"[]", b'{"blocks": []}', b"\xff", b"[" * 100000):
            self.assertIn("not-from-pandoc", self.press("pandoc", input=bytes_in, status=2).err)


class Exercises(Documents):
    def both(self, text):
        """The pupil's blocks, and those of the key."""
        runs = (self.pandoc("-F", "pandoc-turtlepress", "-t", "json", "-M", "turtlepress.format=pdf", *switch, text=text)
                for switch in ([], ["-M", "turtlepress.answers"]))
        return [json.loads(run.out)["blocks"] for run in runs]

    def test_the_keys_words_fill_the_gaps(self):
        sheet, key = self.both(fence("type=blanks points=1.5", HOUSE))
        fillings = iter(words(key).split("Answer: ")[1].split(", "))
        self.assertIn("___", listings(sheet)[0])
        self.assertEqual([re.sub("_+", lambda _: next(fillings), listings(sheet)[0])], listings(key))
        self.assertEqual((listings(key), "Answer" in words(sheet)), ([HOUSE], False))
        self.assertIn("Fill in the gaps, so that the program draws this picture. (1.5 points)", words(sheet))

    def test_the_keys_letter_is_that_of_the_right_listing(self):
        sheet, key = self.both("".join(fence(f"type=choose choices=listings seed={seed}", HOUSE) for seed in range(4)))
        letters = re.findall(r"Answer: (\w)", words(key))
        self.assertEqual((sorted(letters), listings(sheet)), (list("ABCD"), listings(key)))
        self.assertEqual([listings(exercise).index(HOUSE) for exercise in sheet], ["ABCD".index(letter) for letter in letters])
        self.assertEqual(re.findall(r"Answer: ([A-D])", words(sheet)), [])

    def test_the_key_corrects_the_mistake(self):
        sheet, key = self.both(fence("type=debug", HOUSE))
        (wrong,), (same, right) = listings(sheet), listings(key)
        self.assertEqual(wrong, same)
        self.assertNotEqual(wrong, HOUSE)
        self.assertIn(right, HOUSE)
        self.assertNotIn(right, wrong)

    def test_only_the_key_has_answers(self):
        text = ("---\nlang: el-GR\n---\n" + fence("type=write ask=lengths") + fence("type=draw lengths=true", "fd 70") +
                fence("show=lines caption=Πόσο; answer=1.50 points=2.5", ""))
        sheet, key = self.both(text)
        self.assertEqual((listings(sheet), listings(key)), (["fd 70"], [SQUARE, "fd 70"]))
        self.assertEqual([{"100", "70"} & {word for path in pictures(blocks) for word in self.text_in(path)} for blocks in (sheet, key)],
                         [set(), {"100", "70"}])
        self.assertIn("Πόσο; (2,5 μονάδες) Απάντηση: 1.50", words(key))
        self.assertNotIn("1.50", json.dumps(sheet))

    def test_an_exercise_does_not_change_when_blocks_are_put_before_it(self):
        exercise = fence("type=debug", HOUSE)
        alone = self.filter(exercise)
        for path in (self.folder / FIGURES / ".records").iterdir():
            path.unlink()
        self.assertEqual(self.filter(fence() * 2 + exercise)[2:], alone)


class Highlighting(Documents):
    def test_golden_syntax_definitions(self):
        for dialect in re.search(r"--dialect \]\] && words='(.*)'", self.press("help", "bash").out)[1].split():
            made, path = self.press("help", f"{dialect}.xml").out, DEFAULTS.with_name(f"{dialect}.xml")
            if os.environ.get("RENEW"):
                path.write_text(made, encoding="utf-8")
            self.assertEqual(path.read_text(encoding="utf-8"), made)
            self.assertIn(path.name, DEFAULTS.read_text())

    def test_pandoc_colours_each_kind_of_word(self):
        for dialect, code, wanted in (
            ("malt", "ΕΠΑΝΑΛΑΒΕ 4 [μπροστά :πλευρά2 Roll_Left 1.5] ; fd 1\nmake \"a 'b ; c' fd2 print sin :x-1",
             "cf ΕΠΑΝΑΛΑΒΕ|dv 4|fu μπροστά|va :πλευρά2|fu Roll_Left|dv 1.5|co ; fd 1|cf make|st \"a|st 'b ; c'|fu print|bu sin|va :x|dv 1"),
            ("kturtle", 'wiederhole $n { vorwärts 3 } # x\nprint "a\\"#"', 'cf wiederhole|va $n|fu vorwärts|dv 3|co # x|fu print|st "a\\"#"'),
            ("xlogo", "반복 2 { tt.setx(fd1); } /* fd\n*/ 앞으로 // y", "cf 반복|dv 2|fu tt.setx|co /* fd|co */|fu 앞으로|co // y"),
        ):
            html = self.pandoc("-d", DEFAULTS, text=fence("run=false", code, dialect)).out
            self.assertEqual("|".join(f"{kind} {unescape(text)}" for kind, text in re.findall(r'<span class="(\w\w)">(.*?)</span>', html)), wanted)


class Chapter(Documents):
    def test_the_manuals_makefile_makes_a_failed_figure_again(self):
        (makefile,) = re.findall(r"(?s)```make\n(.*?)```", (ROOT / "docs/documents.md").read_text(encoding="utf-8"))
        (self.folder / "bin/turtlepress").symlink_to(PROGRAM)

        def make(status):
            return self.press("square.pdf", program="make", status=status, env={"PATH": f"{self.folder}/bin:{os.environ['PATH']}"})

        self.write("square.logo", "fd 50 oops")
        self.write("Makefile", makefile)
        self.assertEqual(["unknown-name" in make(2).err for _ in range(2)], [True, True])
        self.write("Makefile", makefile.replace(".DELETE_ON_ERROR:", ""))
        make(2)
        make(0)
        self.write("square.logo", SQUARE)
        (self.folder / "square.pdf").unlink()
        make(0)
        self.assertEqual(sorted(self.text_in("square.pdf")), ["100"] * 4 + list("ABCD"))

    def test_the_example_chapter_builds_to_html_and_word(self):
        (self.folder / "golden").symlink_to(ROOT / "golden")
        for output in ("a.html", "a.docx"):
            self.assertEqual(self.pandoc("golden/chapter/chapter.md", "-d", DEFAULTS, "-s", "-o", output).err, "")
        html = self.read("a.html").decode()
        sources = re.findall(r'<img\s+src="([^"]+)"', html)
        self.assertEqual((len(sources), html.count("<figure"), len(re.findall(r'\salt="[^"]', html))), (11, 5, 11))
        self.assertEqual([source for source in sources if b"<svg" not in self.read(source)], [])
        self.assertLessEqual(set(re.findall(r'href="#([^"]+)"', html)), set(re.findall(r'\sid="([^"]+)"', html)))
        with zipfile.ZipFile(self.folder / "a.docx") as document:
            body = document.read("word/document.xml").decode()
            self.assertEqual((body.count("<pic:pic>"), sum(name.endswith(".png") for name in document.namelist())), (11, 11))
        self.assertRegex(body, r'ControlFlowTok" ?/></w:rPr><w:t[^>]*>repeat<')
        (link,) = re.findall(r'w:anchor="([^"]+)"', body)
        self.assertEqual(re.findall(r'w:name="([^"]+)"', body).count(link), 1)
