"""The wording and position of every code: tests/cases/diagnostics.jsonl."""
import json
import re

from harness import ROOT, Case, rows_of

ROWS = rows_of("diagnostics.jsonl") + rows_of("language-diagnostics.jsonl")
# These need a machine that fails. Codes that are only in results are in FEEDBACK.
TESTED_ELSEWHERE = {"model-in-pieces", "model-too-thin", "model-without-texts", "empty-model", "model-limit", "random-item",
                    "crashed", "out-of-memory", "wrong-drawing", "wrong-shape", "wrong-parts"} | {row["code"] for row in rows_of("repairs.jsonl")}
# test_downloads.py and test_uploads.py build the archives and worksheets that these need.
TESTED_ELSEWHERE |= {"layout", "several-assignments", "zip-damaged", "zip-encrypted", "zip-limit", "zip-method",
                     "no-feedback-column", "no-worksheet", "not-sent"}
# These come with a document on standard input, in test_documents.py.
TESTED_ELSEWHERE |= {"bad-block", "not-from-pandoc"}
# These are in test_solids.py.
TESTED_ELSEWHERE |= {"no-faces", "ambiguous-faces"}
# These are in test_feedback.py.
TESTED_ELSEWHERE |= {"no-details", "feedback-unmatched"}
FEEDBACK = (
    ({"type": "output", "expect": "2", "repairs": 0}, "print 1", "wrong-output", None, "The program prints “1”; it should print “2”."),
    ({"type": "output", "expect": "2", "hidden": True}, "print 1", "hidden", None, "This check is hidden, and the program does not pass it."),
    ({"type": "output", "expect": "2", "call": {"procedure": "f", "inputs": [1]}}, "\nto f end", "no-procedure", 2,
     "The program must define a procedure “f” with this many inputs: 1."),
    ({"type": "output", "expect": "1", "call": {"inputs": [3, 2]}}, "\nto f :b :a print :a - :b end", "input-order", 2,
     "The procedure takes its inputs in another order than the task asks. It is called as “f 3 2”, and would be right as “f 2 3”."),
    ({"type": "code", "require": ["loop"]}, "fd 1", "code-lacks", None, "The program must use a loop."),
    ({"type": "code", "forbid": ["backward"]}, "fd 1\nbk 1", "code-forbidden", 2, "The program must not use the command “backward”, but does at line 2."),
    ({"type": "code", "max_commands": 1}, "fd 1 fd 1", "code-too-long", None, "The program has 2 commands; it may have at most 1."),
    ({"type": "code", "max_commands": 1}, "; fd 1", "no-program", None, "There is no program here."),
)


def codes_in_source():
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "src/base/messages").iterdir())
    return set(re.findall(r'MESSAGE\(\w+,\s*"([a-z-]+)"', text))


class Diagnostics(Case):
    def line_said(self, row, *options):
        for name, content in row["files"].items():
            if isinstance(content, dict) and "link" in content:
                (self.folder / name).parent.mkdir(exist_ok=True)
                (self.folder / name).unlink(missing_ok=True)
                (self.folder / name).symlink_to(content["link"])
            else:
                self.write(name, content, row.get("encoding", "utf-8"))
        run = self.press(*row["args"], *options, status=row["status"])
        code = row["says"].split()[-1]
        return next((line for line in (run.err + run.out).splitlines() if line.endswith(code)), run.err)

    def test_wording_and_position(self):
        for row in ROWS:
            with self.subTest(row["says"]):
                self.assertEqual(self.line_said(row), row["says"])

    def test_the_other_languages_have_the_same_place_and_code(self):
        for row in ROWS:
            for language, letters in (("el", "[α-ω]{3}"), ("ko", "[가-힣]{2}")) if row.get("quick", True) else ():
                with self.subTest(row["says"], language=language):
                    said = self.line_said(row, "--lang", language)
                    self.assertRegex(said, letters)
                    self.assertEqual(said.split()[:2] + said.split()[-1:], row["says"].split()[:2] + row["says"].split()[-1:])

    def test_the_feedback_of_checks(self):
        for check, program, *wanted in FEEDBACK:
            self.press("grade", self.write("a.json", {"checks": [check]}), self.write("p.logo", program), "--out-dir", ".", status=1)
            (result,) = json.loads(self.read("results.json"))["submissions"][0]["checks"]
            self.assertEqual([result["code"], result.get("line"), result["feedback"]], wanted)

    def test_each_code_has_a_test_and_a_row_in_the_docs(self):
        tested = {re.search(r"\[([a-z-]+)\]$", row["says"])[1] for row in ROWS}
        documented = re.findall(r"^\| `([a-z-]+)` \|", (ROOT / "docs/messages.md").read_text(encoding="utf-8"), re.M)
        self.assertEqual(tested | TESTED_ELSEWHERE | {row[2] for row in FEEDBACK}, codes_in_source())
        self.assertEqual(sorted(documented), sorted(codes_in_source()))
