"""The JSON Schemas have just the keys and choices that the readers have."""
import json
import os
import re

from harness import ROOT, Case

STRANGE = "qqqqqqqq"


def choices_in(schema):
    return next(filter(None, [schema.get("enum"), *map(choices_in, [*schema.get("anyOf", []), *filter(None, [schema.get("items")])])]), None)


class Schemas(Case):
    def hold(self, name, path, wrap, command, extra=(), keys=None):
        """`wrap` makes a whole document of the object that is at `path` in the schema. `keys` are the reader's, if it does not list them."""
        root = json.loads((ROOT / f"docs/schemas/{name}.schema.json").read_text())
        schema = root
        for key in path:
            schema = schema[key]
        properties = {key: root["properties"][key] if "$ref" in value else value for key, value in schema["properties"].items() if key != "$schema"}
        self.write("s.logo", "fd 1 print 1")

        def complaints(keys):
            self.write("a.json", wrap({**dict(extra), **keys}))
            return self.press(*command, status=2).err

        listed = keys or re.search(r"The keys here are: (.*)\.", complaints({STRANGE: 1}))[1].split(", ")
        self.assertEqual({key.replace("-", "_") for key in listed}, set(properties))
        for key, value in properties.items():
            with self.subTest(name, key=key):
                if key not in dict(extra):
                    self.assertRegex(complaints({key: [[]]}), f"{key}(\\[0\\])?” needs|requires|cannot be used")
                if choices_in(value) and key not in ("camera", *dict(extra)):
                    self.assertIn(", ".join(choices_in(value)), complaints({key: STRANGE}))

    def test_camera(self):
        self.hold("camera", [], dict, ["s.logo", "--camera", "a.json"])

    def test_assignment(self):
        command = ["grade", "a.json", "s.logo", "--out-dir", "out"]
        self.hold("assignment", [], lambda keys: {"solution": "s.logo", **keys}, command)
        schema = json.loads((ROOT / "docs/schemas/assignment.schema.json").read_text())
        self.write("a.json", {"checks": [{"type": STRANGE, STRANGE: 1}]})
        listed = re.search(r"The keys here are: (.*)\.", self.press(*command, status=2).err)[1]
        self.assertEqual({key.replace("-", "_") for key in listed.split(", ")}, set(schema["properties"]["checks"]["items"]["properties"]))

    def test_sheet(self):
        command = ["sheet", "a.json", "-o", "a.pdf"]
        manual = (ROOT / "docs/worksheets.md").read_text(encoding="utf-8")
        words = set(re.findall(r"--([a-z-]+)", self.press("render", "--help").out)) | set(re.findall(r'[`"]([a-z_]+)[`"]', manual))
        for path, wrap in (([], lambda keys: {"items": [{"program": "s.logo"}], **keys}),
                           (["properties", "items", "items"], lambda keys: {"items": [{"program": "s.logo", **keys}]})):
            def is_key(word):
                self.write("a.json", wrap({word: [[]]}))
                return "unknown-key" not in self.press(*command, status=2).err

            self.hold("sheet", path, wrap, command, keys=list(filter(is_key, words)))

    def test_golden_dialects(self):
        """The schemas list the dialects that the program has. `make golden` writes that list into them."""
        names = re.search(r"--dialect \]\] && words='(.*)'", self.press("help", "bash").out)[1].split()
        listed = re.compile(r'(?<="dialect": \{"enum": )\[.*?\]')
        paths = [path for path in sorted((ROOT / "docs/schemas").glob("*.json")) if listed.search(path.read_text())]
        self.assertEqual([path.name for path in paths], ["assignment.schema.json", "sheet.schema.json"])
        for path in paths:
            if os.environ.get("RENEW"):
                path.write_text(listed.sub(json.dumps(names), path.read_text()))
            self.assertEqual(json.loads(path.read_text())["properties"]["dialect"]["enum"], names)

    def test_bash_completes(self):
        self.write("completion", self.press("help", "bash").out)
        for words, wanted in (("gr", "grade"), ("grade --rep", "--report"), ("trace --dialect x", "xlogo")):
            script = (f'. ./completion; COMP_WORDS=(turtlepress {words}); COMP_CWORD={words.count(" ") + 1}; '
                      '_turtlepress t w "${COMP_WORDS[-2]}"; echo $COMPREPLY')
            self.assertEqual(self.tool("bash", "-c", script).decode().strip(), wanted)
