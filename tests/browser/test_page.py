"""The teacher's page in a real browser: by mouse, by keyboard, and on a phone."""
from classrooms import CUBE, GARDEN, GARDEN_IN_GREEK, HEXAGON, wander
from pages import PageCase

HEXAGONS = {"Ann": HEXAGON, "Bea": HEXAGON.replace("fd 60", "fd 30"), "Cem": "fd 60\nnonsense",
            "Ελένη": "επανάλαβε 6 [μπροστά 60 δεξιά 50]", "민준.xlogo": "반복 6 { 앞으로 60; 오른쪽 50; }"}
IS_CUT = "element.scrollWidth > element.clientWidth + 1 || element.scrollHeight > element.clientHeight + 1"


class Page(PageCase):
    def focused(self):
        return self.browser.value("document.activeElement.querySelector('.name')?.textContent")

    def turned(self):
        return self.browser.each(".work canvas", "element.toDataURL()")

    def test_a_click_opens_a_card_with_its_pictures_and_code(self):
        browser = self.visit(HEXAGONS)
        self.assertEqual(browser.each(".overview img", "element.naturalWidth"), [300])
        self.assertEqual(browser.each(".work"), [])
        browser.click(".failed summary")
        browser.wait_for("[...document.querySelectorAll('[open] .work img')].every((image) => image.naturalWidth > 0)")
        self.assertEqual(browser.each(".work figcaption"), ["Expected", "Actual", "Overlay"])
        wanted, drawn, _ = browser.each(".work img", "element.getBoundingClientRect().width")
        self.assertAlmostEqual(drawn / wanted, 0.5, delta=0.02)
        self.assertEqual((browser.each(".guilty"), browser.each("ins")), (["fd 30"], ["fd 60"]))
        browser.click(".failed summary")
        self.assertEqual(browser.each(".work"), [])

    def test_a_mistake_shows_who_made_it_in_whole_sentences(self):
        browser = self.visit(HEXAGONS)
        self.assertIn("At line 1 the turtle turns 50°; it should turn 60°.", browser.each("[data-mistake]")[0])
        self.assertNotIn(True, browser.each("button span, .name", IS_CUT))
        browser.click("[data-mistake]")
        self.assertEqual((self.names(), browser.each("#shown")), (["Ελένη", "민준"], ["2/5"]))
        browser.click("[data-mistake]")
        self.assertEqual(len(self.names()), 5)

    def test_the_pupils_for_review_can_be_listed(self):
        self.write("s.logo", HEXAGON)
        for name, program in {"Ann": HEXAGON, "Bea": HEXAGON.replace("fd 60", "fd 30"), "Cem": "repeat 36 [fd 5 rt 10]"}.items():
            self.write(f"fair/{name}.logo", program)
        self.press("grade", "s.logo", "fair", "--partial", "fair", "--out-dir", "out", "--report", "html", status=1)
        browser = self.browser
        browser.open(self.folder / "out/index.html")
        self.assertEqual(self.names(), ["Cem", "Ann", "Bea"])
        browser.click(".failed summary")
        self.assertEqual(browser.each(".deductions b"), ["−1"])
        browser.value("document.getElementById('filter').value = 'review'; document.getElementById('filter').dispatchEvent(new Event('change'))")
        self.assertEqual(self.names(), ["Cem"])

    def test_search_filter_and_order(self):
        browser = self.visit(HEXAGONS)
        browser.click("#search")
        browser.type("ελενη")
        self.assertEqual(self.names(), ["Ελένη"])
        browser.open(self.folder / "out/index.html")
        browser.click("#search")
        for key in ("Tab", "Tab", "ArrowDown", "ArrowDown"):
            browser.press(key)
        self.assertEqual(self.names()[-1], "Ann")
        browser.click("#search")
        browser.press("Tab")
        for wanted in (["Ann"], ["Bea", "Cem", "Ελένη", "민준"], ["Cem"]):
            browser.press("ArrowDown")
            self.assertEqual(self.names(), wanted)

    def test_the_keyboard_goes_from_the_top_to_the_cards_and_through_them(self):
        browser = self.visit(HEXAGONS)
        for _ in range(len(browser.each("nav button, nav input, nav select")) + 1):
            browser.press("Tab")
        self.assertEqual(self.focused(), "Ann")
        for key in ("ArrowRight", "ArrowRight", "ArrowLeft", "Enter"):
            browser.press(key)
        self.assertEqual(self.names("[open]"), ["Bea"])
        for key in ("Tab", "Escape"):
            browser.press(key)
        self.assertEqual((self.names("[open]"), self.focused()), ([], "Bea"))
        browser.keys("j")
        browser.click("#search")
        browser.press("Escape")
        self.assertEqual((self.names("[open]"), self.focused()), ([], "Cem"))

    def test_solids_turn_together_by_mouse_and_by_keys(self):
        browser = self.visit({"a": CUBE.format(50, 20), "b": CUBE.format(50, 50)}, CUBE.format(50, 50))
        browser.click(".overview .solid", drag=(30, 0))
        self.assertEqual(len(browser.each(".overview canvas")), 1)
        browser.click("summary")
        browser.click(".work .solid", drag=(50, 25))
        dragged = self.turned()
        self.assertEqual(len(set(dragged)), 3)
        browser.press("ArrowLeft")
        self.assertEqual(set(self.turned()) & set(dragged), set())
        browser.press("ArrowRight")
        self.assertEqual(self.turned(), dragged)

    def test_a_phone_needs_no_scrolling_sideways(self):
        browser = self.visit({"a" * 90: CUBE.format(50, 20) + " ; " + "x" * 300, "b": "fd 1"}, CUBE.format(50, 50), width=360, height=700, is_phone=True)
        browser.touch("summary")
        browser.wait_for("document.querySelector('[open]')")
        browser.touch(".work .solid", swipe=60)
        self.assertEqual(len(self.turned()), 3)
        self.assertEqual(browser.value("[innerWidth, document.documentElement.scrollWidth]"), [360, 360])
        self.assertNotIn(True, browser.each("button span, .name", IS_CUT))

    def test_programs_that_are_alike_open_together(self):
        browser = self.visit({**HEXAGONS, "Dan": GARDEN, "Zoe": GARDEN_IN_GREEK})
        browser.click("#similar button")
        self.assertEqual((self.names(), self.names("[open]")), (["Dan", "Zoe"], ["Dan", "Zoe"]))

    def test_a_long_program_is_unpacked_as_text_and_scrolled_to_its_mistake(self):
        browser = self.visit({"a": wander(1, 200) + "\nnonsense ; <img src=x onerror=alert(1)>\n" + wander(2, 99)})
        self.assertIn("data-packed", self.page())
        browser.click("summary")
        browser.wait_for("document.querySelector('.guilty')")
        self.assertEqual((len(browser.each("li")), browser.each(".guilty")), (300, ["nonsense ; <img src=x onerror=alert(1)>"]))
        self.assertGreater(browser.each("ol", "element.scrollTop")[0], 1000)

    def test_of_a_thousand_cards_only_those_in_sight_are_drawn(self):
        self.assign(repairs=0)
        self.hand_in({f"{number:04}": wander(number, 5) for number in range(1000)})
        self.grade("html")
        self.assertLess(len(self.read("out/index.html")), 1000 * 30000)
        self.browser.open(self.folder / "out/index.html")
        self.assertLess(self.browser.each("summary", "element.checkVisibility({contentVisibilityAuto: true})").count(True), 100)
        self.browser.click("#search")
        self.browser.type("0999")
        self.browser.click(".pupil:last-child summary")
        self.assertEqual(self.names("[open]"), ["0999"])
