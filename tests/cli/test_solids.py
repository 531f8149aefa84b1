"""Solids as school books draw them. tests/unit/test_solids.c holds generated ones against rays."""
import itertools
import json
import math
import re

from harness import ROOT, Case

CUBE = ROOT / "golden/camera/cube.logo"
SLANTED = {"projection": "orthographic", "azimuth": 25, "elevation": 20, "hidden": "dashed", "fade": 0}


def program_of(lines):
    def point(place):
        return " ".join(f"({part:.9f})" for part in place)
    return "\n".join(f"pu setpos [{point(start)}] pd setpos [{point(end)}]" for start, end in lines)


def edges_of(corners):
    """Between the nearest of them."""
    pairs = list(itertools.combinations(corners, 2))
    shortest = min(math.dist(*pair) for pair in pairs)
    return [pair for pair in pairs if math.dist(*pair) < 1.05 * shortest]


def edges_at_the_back(corners):
    """Of a regular solid of triangles round the origin, seen as SLANTED. A face looks the way in which its middle lies."""
    around, above = math.radians(SLANTED["azimuth"]), math.radians(SLANTED["elevation"])
    eye = (math.sin(around) * math.cos(above), math.sin(above), math.cos(around) * math.cos(above))
    edges = {frozenset(edge) for edge in edges_of(corners)}
    faces = [face for face in itertools.combinations(corners, 3) if all(frozenset(pair) in edges for pair in itertools.combinations(face, 2))]
    seen = [set(face) for face in faces if sum(part * toward for corner in face for part, toward in zip(corner, eye)) > 0]
    return sum(not any(edge <= face for face in seen) for edge in edges)


def cube_corners(side, at=(0, 0, 0)):
    return list(itertools.product(*((low, low + side) for low in at)))


def cube(side, at=(0, 0, 0)):
    return edges_of(cube_corners(side, at))


class Solids(Case):
    def dashed(self, program, camera="school"):
        """How many dashed lines there are, and the codes of the notes."""
        text = program if isinstance(program, str) else program_of(program)
        run = self.press(self.write("a.logo", text), "--camera", camera if isinstance(camera, str) else json.dumps(camera),
                         "--format", "svg", "-o", "-")
        paths = [path for path in re.findall(r"<path[^>]*>", run.out) if "dasharray" in path]
        return sum(re.search(r' d="([^"]*)', path)[1].count("M") for path in paths), re.findall(r"\[([a-z-]+)\]$", run.err, re.M)

    def test_the_solids_of_a_book(self):
        golden = (1 + 5 ** 0.5) / 2
        icosahedron = [tuple(round(50 * part) for part in corner) for a in (1, -1) for b in (golden, -golden)
                       for corner in ((0, a, b), (a, b, 0), (b, 0, a))]
        octahedron = [tuple(sign * 50 * (axis == i) for i in range(3)) for axis in range(3) for sign in (1, -1)]
        corners = cube_corners(100)
        pyramid = "down 90 repeat 4 [rt 45 up 55 fd 122 bk 122 down 55 lt 45 fd 100 rt 90]"
        for name, program, camera, wanted in (
            ("a cube whose edges are drawn again and again", CUBE.read_text(), "school", 3),
            ("a pyramid whose edges miss the top", pyramid, "school", 3),
            ("an octahedron", edges_of(octahedron), SLANTED, edges_at_the_back(octahedron)),
            ("an icosahedron in whole numbers", edges_of(icosahedron), SLANTED, edges_at_the_back(icosahedron)),
            ("a cube with its four diagonals", cube(100) + [(corners[i], corners[7 - i]) for i in range(4)], SLANTED, 7),
            ("a cube with a diagonal of its front", cube(100) + [(corners[1], corners[7])], SLANTED, 3),
            ("a cube from the front", cube(100), {"view": "front", "hidden": "dashed"}, 0),
            ("a cube with an erased diagonal", program_of(cube(100)) + "\npu home pd setpos [50 50 50] setpencolor [255 255 255] home", "school", 3),
        ):
            self.assertEqual(self.dashed(program, camera), (wanted, []), name)

    def test_without_sure_faces_it_is_drawn_as_ever_with_a_note(self):
        nested = cube(100) + cube(40, (30, 30, 30)) + list(zip(cube_corners(100), cube_corners(40, (30, 30, 30))))
        for program, code in (("repeat 200 [fd 5 rt 5 rr 1]", "no-faces"), ("repeat 4 [fd 50 rt 90]", "no-faces"),
                              (program_of(nested), "ambiguous-faces")):
            self.write("a.logo", program)
            run = self.press("a.logo", "--size", 200, "--camera", '{"azimuth": 30, "hidden": "removed", "faces": true}', "-o", "-")
            self.assertIn(f"[{code}]", run.err)
            self.assertEqual(run.stdout, self.press("a.logo", "--size", 200, "--camera", '{"azimuth": 30}', "-o", "-").stdout)

    def test_what_is_doubtful_beside_a_solid_is_told(self):
        self.assertEqual(self.dashed(program_of(cube(100)) + "\npu setpos [300 0 0] pd repeat 99 [fd 2 rt 9 rr 2]"), (3, ["no-faces"]))
        slab = [edge for x in range(3) for y in range(3) for edge in cube(30, (30 * x, 30 * y, 0))]
        self.assertEqual(self.dashed(slab)[1], ["ambiguous-faces"])

    def test_a_thin_wall_is_no_rounding(self):
        inner = [tuple((1 + 0.98 * x, 1 + 0.98 * y, z) for x, y, z in edge) for edge in cube(100)]
        self.write("a.logo", program_of(cube(100) + inner))
        picture = self.picture("a.logo", "--size", 100, "--camera", '{"view": "front", "faces": true}')
        self.assertEqual(picture[50, 50], (255, 255, 255))

    def test_the_printed_camera_gives_the_same_picture(self):
        camera = self.press(CUBE, "--camera", '{"view": "school", "faces": true}', "--size", 200, "--print-camera", "-o", "a.png").out
        self.assertEqual((json.loads(camera)["hidden"], json.loads(camera)["faces"]), ("dashed", True))
        self.assertEqual(self.press(CUBE, "--camera", camera, "--size", 200, "-o", "-").stdout, self.read("a.png"))

    def test_views_line_up_in_any_order(self):
        self.write("a.logo", program_of(cube(100)) + "\npu setpos [20 70 40] pd setpencolor [255 0 0] setpensize 12 setpos [21 71 41]")
        for views in ("front,top,right", "right,front,top"):
            picture = self.picture("a.logo", "--views", views, "--size", 400, "--camera", '{"fade": 0}')
            spots = {}
            for x, y in picture.inked():
                if picture[x, y] == (255, 0, 0):
                    spots.setdefault((x // 200, y // 200), []).append((x, y))
            top, front, right = ([sum(parts) / len(parts) for parts in zip(*spots[cell])] for cell in ((0, 0), (0, 1), (1, 1)))
            self.assertAlmostEqual(top[0], front[0], delta=0.5)
            self.assertAlmostEqual(right[1], front[1], delta=0.5)
