"""The source keeps the structure that docs/architecture.md describes."""
import re
import unittest

from harness import ROOT

SOURCE = ROOT / "src"

COMMENT_OR_LITERAL = re.compile(r"""/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""", re.S)
# clang-format puts the braces of a function, and no others, alone at the start of a line.
FUNCTION = re.compile(r"^(\w[^;{}#]*?)\n\{\n(.*?)^\}$", re.M | re.S)
NAME = re.compile(r"(?<![\w.])(?<!->)[A-Za-z_]\w*")
MACRO = re.compile(r"^#define (\w+)((?:.*\\\n)*.*)", re.M)


def with_macros(names, macros):
    """The names, and all that they expand to."""
    found, waiting = set(names), list(names)
    while waiting:
        more = macros.get(waiting.pop(), set()) - found
        found |= more
        waiting += more
    return found


def functions_in(code, macros):
    """Yields the name of each function that is defined, whether it is static, and its body."""
    for heading, body in FUNCTION.findall(code):
        names = re.findall(r"(\w+)\(", re.sub(r"__attribute__\(\(.*?\)\)", "", heading))
        yield names[0], "static" in with_macros(NAME.findall(heading), macros), body


def calls_between(files):
    """Maps each .c file to the others whose functions it names, and each of those to the names.

    A name counts also where it is reached through a header's inline functions and macros."""
    code = {name: re.sub(r"^#.*", "#", COMMENT_OR_LITERAL.sub("", text), flags=re.M) for name, text in files.items()}
    macros = {name: set(NAME.findall(body)) for text in files.values() for name, body in MACRO.findall(text)}
    home, inline, own = {}, dict(macros), {name: set() for name in files}
    for file in files:
        for name, is_static, body in functions_in(code[file], macros):
            own[file].add(name)
            if file.endswith(".h"):
                inline[name] = set(NAME.findall(body))
            elif not is_static:
                home[name] = file
    calls = {}
    for file in (name for name in files if name.endswith(".c")):
        used = with_macros(set(NAME.findall(code[file])) - own[file], inline)
        calls[file] = {}
        for name in sorted(used & home.keys() - own[file]):
            calls[file].setdefault(home[name], []).append(name)
    return calls


def circles_in(calls):
    """The largest sets of files in which each reaches every other, as sorted tuples."""
    reach = {}
    for start in calls:
        reach[start], waiting = set(), [start]
        while waiting:
            more = calls[waiting.pop()].keys() - reach[start]
            reach[start] |= more
            waiting += more
    return {tuple(sorted(other for other in reach[file] if file in reach[other])) for file in calls if file in reach[file]}


def calls_in_circles(calls):
    return [f"{caller} calls {callee}: {', '.join(calls[caller][callee])}"
            for circle in sorted(circles_in(calls)) for caller in circle for callee in circle if callee in calls[caller]]


def lacking_a_comment(files):
    return [name for name, text in files.items() if not re.match(r"(/\*|//|#!.*\n#)\s+\S+\s+\S+\s+\S+", text)]


def source_files(pattern):
    return {str(path.relative_to(SOURCE)): path.read_text(encoding="utf-8") for path in sorted(SOURCE.rglob(pattern))}


class Structure(unittest.TestCase):
    maxDiff = None

    def test_a_circle_is_found(self):
        files = {"a.c": "int a(void)\n{\n    return through();\n}\n",
                 "b.c": "static int c(void)\n{\n    return 0;\n}\n\nint b(void)\n{\n    return a() + c();\n}\n",
                 "b.h": "static inline int through(void)\n{\n    return b();\n}\n",
                 "c.c": "int c(void)\n{\n    return a();\n}\n",
                 "d.c": 'int d(void)\n{\n    return x->e + x.e + *"e()"; /* e() */\n}\n',
                 "f.c": "#define HOT static inline\nHOT int x(void)\n{\n    return d();\n}\n",
                 "e.c": "int e(void)\n{\n    return d();\n}\n"}
        self.assertEqual(circles_in(calls_between(files)), {("a.c", "b.c")})

    def test_files_do_not_call_each_other_in_a_circle(self):
        calls = calls_between(source_files("*.[ch]"))
        self.assertIn("base/arena.c", calls["cli/main.c"])
        self.assertEqual(calls_in_circles(calls), [])

    def test_the_architecture_names_what_is_there(self):
        page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
        paths = set(re.findall(r"`([a-z]+/[a-z_/]*(?:\.\w+)?)`", page))
        self.assertIn("geometry/precision.h", paths)
        self.assertEqual([path for path in paths if not any((top / path).exists() for top in (SOURCE, SOURCE / "source", ROOT))], [])
        parts = {f"{path.relative_to(SOURCE)}/" for top in ("compare", "repair", "grade", "report") for path in (SOURCE / top).iterdir() if path.is_dir()}
        self.assertEqual(parts - paths, set())

    def test_every_file_opens_with_a_comment(self):
        files = source_files("*.*")
        self.assertIn("cli/main.c", files)
        self.assertEqual(lacking_a_comment({"a.c": "/* Adds two numbers. */", "b.c": '#include "b.h"'}), ["b.c"])
        self.assertEqual(lacking_a_comment(files), [])


if __name__ == "__main__":
    print(*calls_in_circles(calls_between(source_files("*.[ch]"))), sep="\n")
    print("No opening comment:", *lacking_a_comment(source_files("*.*")))
