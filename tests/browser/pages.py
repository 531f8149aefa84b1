"""What the tests in a browser share."""
from chromium import Chromium
from classrooms import HEXAGON, Classroom


class PageCase(Classroom):
    @classmethod
    def setUpClass(cls):
        cls.browser = Chromium()
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        errors, self.browser.errors = self.browser.errors, []
        self.assertEqual(errors, [])

    def visit(self, programs, solution=HEXAGON, **screen):
        self.assign(solution)
        self.hand_in(programs)
        self.grade("html,similar")
        self.browser.open(self.folder / "out/index.html", **screen)
        return self.browser

    def names(self, cards=".pupil"):
        return self.browser.each(cards, "element.querySelector('.name').textContent")
