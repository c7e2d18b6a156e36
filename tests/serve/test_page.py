"""The page, from the drop to the download."""

import json
import re

from browser import BrowserTest
from server import ELL

try:
    from selenium.webdriver.common.keys import Keys
except ImportError:
    pass  # BrowserTest is skipped.

# A plate of 40 x 20 with no unit, and a smaller one on another layer.
PLATES = """<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
  width="100mm" height="100mm" viewBox="0 0 100 100" fill="none" stroke="black">
  <g inkscape:groupmode="layer" inkscape:label="cut"><rect x="5" y="5" width="40" height="20"/></g>
  <g inkscape:groupmode="layer" inkscape:label="notes"><rect x="50" y="50" width="30" height="10"/></g></svg>"""


def dxf(*lines):
    entities = "".join(
        f"0\nLINE\n8\n0\n10\n{a}\n20\n{b}\n11\n{c}\n21\n{d}\n" for a, b, c, d in lines
    )
    return f"0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n"


class Page(BrowserTest):
    def ell(self, layouts):
        self.open()
        self.type("layout", layouts)
        self.drop({"l.json": ELL})

    def test_a_dropped_drawing_gives_the_files_that_its_command_line_does(self):
        self.ell("one-up,two-pass")
        self.sees(".part", "50 × 50 mm")
        self.sees(".headline", "91.43 %")
        self.sees(".warnings", "give “Bridge” or “Thickness”")
        self.type("thickness", "1")
        self.find("[name=material]").send_keys("brass")
        self.type("coil-width", "400")
        self.sees(f"{self.saving('')} code", "--coil-width 400")
        self.sees(".advice", "of the coil")
        self.find("[name=rank][value='2']").click()
        self.sees(".card h3", "2. ")
        line = self.command()
        self.assertIn("--rank 2", line)
        self.run_line(line + " -o layout.csv -o layout.json")
        self.run_line(line + " -o layout.html")
        for form in ("dxf", "csv", "json", "html"):
            self.assertEqual(
                self.download(form).read_bytes(),
                (self.folder / f"layout.{form}").read_bytes(),
                form,
            )

    def test_a_drawing_is_read_again_in_another_unit_and_from_other_layers(self):
        self.open()
        self.type("layout", "one-up")
        self.drop({"plates.svg": PLATES})
        self.sees(".part", "40 × 20 mm")
        self.find(".layers [value=notes]").click()
        self.sees(".seen summary", "2 parts")
        self.find(".seen summary").click()
        self.find(".layers [value=cut]").click()
        self.sees(f"{self.saving('')} code", "--layers notes")
        self.sees(".part", "30 × 10 mm")
        self.assertTrue(self.find(".seen").get_attribute("open"))
        self.drop({"comma.svg": PLATES.replace('"cut"', '"cut, laser"')})
        self.sees(".layers", "cut, laser")
        self.find(".layers [value=notes]").click()
        self.sees(".layers .problem", "cannot hold “cut, laser”")
        self.assertNotIn("--layers", self.command())
        self.drop({"box.dxf": dxf((0, 0, 4, 0), (4, 0, 4, 2), (4, 2, 0, 2), (0, 2, 0, 0))})
        self.sees(".part", "4 × 2 mm")
        self.sees(".answer .warnings", "set “Drawing's unit” to “in”")
        self.find("[name=units]").send_keys("in")
        self.sees(".part", "101.6 × 50.8 mm")
        self.sees(f"{self.saving('')} code", "box.dxf --layout one-up --units in -o")

    def test_a_gap_is_marked_and_can_be_closed(self):
        self.open()
        self.type("layout", "one-up")
        self.drop(
            {"gap.dxf": dxf((0, 0, 40, 0), (40, 0, 40, 20), (40, 20, 0, 20), (0, 20, 0, 0.5))}
        )
        self.sees(".status", "has flaws")
        self.sees(".seen[open] .warnings", "“Join”")
        self.assertTrue(self.find(".seen svg [stroke='#d92d20']").is_displayed())
        self.type("join", "0.6")
        self.sees(".headline", "100.00 %")
        self.drop({"notes.txt": "not a drawing"})
        self.sees(".file .problem", "not a DXF")
        self.until(lambda: not self.find(".answer").is_displayed())

    def test_errors_stand_beside_their_fields_and_stop_the_saving(self):
        self.ell("one-up")
        self.command()
        for field, text, words in (
            ("thickness", "1,5", "with a decimal point"),
            ("max-width", "10", "“Max width” 10 is in the way"),
            ("pilot", "3", "“Pilot” needs “Carrier”"),
        ):
            self.type(field, text)
            self.sees(f"#strip-{field}-problem", words)
            self.assertEqual(self.find(f"[name={field}]").get_attribute("aria-invalid"), "true")
            self.assertEqual(self.all(self.saving("")), [])
            self.assertNotRegex(self.find("aside").text, "--[a-z]")
            self.type(field, "")
            self.command()

    def test_the_fields_are_the_command_s_flags_and_start_from_a_configuration(self):
        (self.folder / "shop.ini").write_text(
            "inch = yes\ngap = 0.1\npilot = 0.2\nlayout = mirror\n[strip]\nlayout = one-up\n"
        )
        self.open("--config", "shop.ini")
        flags = set(
            re.findall(r"^ +(?:-\w, )?--([a-z-]+)", self.run_line("rasternest strip --help"), re.M)
        )
        self.assertEqual(
            flags - {field.get_attribute("name") for field in self.all(".field > [name]")},
            set("output json curve date rank details backend device threads stats config".split()),
        )
        self.drop({"l.json": ELL})
        self.sees(".facts", "0.1 in")
        self.sees(".more summary", "Bridge 0.1 · Layout one-up · Work in inches")
        self.assertIn(
            "as in 0.1 (off)", self.find("#strip-certify-help").get_attribute("textContent")
        )
        self.assertEqual(
            self.command(),
            "rasternest strip l.json --bridge 0.1 --layout one-up --inch -o layout.dxf",
        )

    def test_a_blank_is_turned_and_slid_by_hand_and_what_is_saved_holds(self):
        self.ell("opposed")
        self.sees(".hand .facts", "as good")
        self.find(".chart")
        self.drag(self.all(".grip .pivot")[1], 0, 2)  # Only a click.
        self.assertEqual(self.find("[name=hold-offset]").get_attribute("value"), "")
        self.assertEqual(self.all(self.saving(".hand")), [])

        self.drag(self.find(".chart"), -40, 0)
        angle = float(re.search(r"--hold-angle (\S+)", self.command(".hand"))[1])
        self.assertTrue(150 < angle < 175, angle)
        self.drag(self.find(".grip .knob"), 0, 60)
        self.assertNotIn(f"--hold-angle {angle:g} ", self.command(".hand"))
        self.assertNotIn("--hold-offset", self.command(".hand"))

        self.type("hold-angle", "0")
        self.type("hold-offset", "10")
        self.sees(".hand .facts", "70 mm\nStrip width\n60 mm")
        self.sees(".hand .facts", "15.24 points less: 20.00 % more stock")
        self.drag(self.all(".grip .pivot")[1], 0, -30)
        offset = float(re.search(r"--hold-offset (\S+)mm", self.command(".hand"))[1])
        self.assertTrue(12 < offset < 20, offset)
        saved = self.download("json", ".hand")
        self.assertAlmostEqual(
            json.loads(saved.read_text())["layouts"][0]["strip_width"], 50 + offset
        )
        self.run_line(f"rasternest verify {saved}")
        self.run_line(self.command(".hand"))
        self.assertEqual(
            self.download("dxf", ".hand").read_bytes(), (self.folder / "layout.dxf").read_bytes()
        )

    def test_a_knob_over_the_other_blank_still_turns_its_own(self):
        self.ell("two-up")
        self.command()
        self.find(".chart")
        self.type("hold-angle", "0")
        self.type("hold-offset", "20")
        self.sees(f"{self.saving('.hand')} code", "--hold-angle 0 --hold-offset 20 ")
        self.drag(self.find(".grip .knob"), 0, 40)
        self.assertRegex(self.command(".hand"), r"--hold-angle 3\S+ --hold-offset 20 ")

    def test_a_curve_of_another_coil_says_so(self):
        self.ell("one-up")
        self.type("coil-width", "400, 333")
        self.sees(f"{self.saving('')} code", "333")
        self.assertNotIn("The curve is for", self.find(".hand").text)
        self.find("[name=rank][value='2']").click()
        self.sees(".hand", "The curve is for the coil of 400 mm")
        self.sees(".holds button", "Back to #2")

    def test_a_hand_cannot_save_what_breaks_the_rules(self):
        self.ell("one-up")
        self.type("angles", "0:10")
        self.sees(f"{self.saving('')} code", "--angles 0:10")
        self.type("hold-angle", "45")
        self.sees(".hand > .problem", "without “Angles”")
        self.assertEqual(self.all(self.saving(".hand")), [])

    def test_the_keyboard_reaches_everything(self):
        self.open()

        def tab_to(selector):
            wanted = self.find(selector)
            for _ in range(80):
                if self.browser.switch_to.active_element == wanted:
                    return
                self.press(Keys.TAB)
            self.fail(selector)

        self.type("layout", "one-up,two-pass")
        self.browser.find_element("id", "strip-tab").click()
        tab_to(".samples")
        self.press(Keys.DOWN)
        self.sees(".card h3", "1. ")
        tab_to("[name=rank]:checked")
        self.press(Keys.DOWN)
        self.sees(".card h3", "2. ")
        tab_to(".chart")
        self.press(Keys.RIGHT)
        angle = float(re.search(r"--hold-angle (\S+)", self.command(".hand"))[1])
        tab_to(".grip")
        self.press(Keys.LEFT)
        self.sees(f"{self.saving('.hand')} code", f"--hold-angle {angle + 1:g} ")
        tab_to(".holds button")
        self.press(Keys.ENTER)
        self.assertEqual(self.browser.switch_to.active_element, self.find(".holds button:enabled"))
        self.type("hold-angle", "10")
        self.sees(f"{self.saving('.hand')} code", "--hold-angle 10 ")
        tab_to(".hand .dxf")
        self.press(Keys.ENTER)
        self.until(lambda: list(self.downloads.glob("bracket-*-by-hand.dxf")))
        self.browser.find_element("id", "strip-tab").send_keys(Keys.RIGHT)
        self.sees(".welcome", "How few sheets")

    def test_a_nest_is_shown_live_and_stopped(self):
        self.open()
        self.browser.find_element("id", "nest-tab").click()
        self.drop({"l.json": ELL, "plates.svg": PLATES})
        self.sees(".part", "40 × 20 mm")
        self.find(".start").click()
        self.sees("#nest-sheet-problem", "Give a “Sheet”")
        for entry, quantity in zip(self.all(".part input"), ("7", "5"), strict=True):
            entry.send_keys(Keys.BACKSPACE, quantity)
        self.type("sheet", "300x130")
        self.type("time", "300" + Keys.ENTER)
        self.sees(".status", "best so far")
        self.sees(".headline", "12 parts")
        self.assertEqual(self.all(self.saving("")), [])
        self.find(".stop").click()
        self.sees(".warnings", "stopped before its end")
        self.assertEqual(self.browser.switch_to.active_element, self.find(".status span"))
        self.run_line(f"rasternest verify {self.download('json')}")

        self.type("time", "")
        self.type("iterations", "200" + Keys.ENTER)
        self.sees(
            f"{self.saving('')} code",
            "l.json plates.svg --count 7,5 --sheet 300x130 --iterations 200",
        )
        self.run_line(self.command())
        self.assertEqual(self.download("dxf").read_bytes(), (self.folder / "nest.dxf").read_bytes())

    def test_a_slip_costs_neither_the_quantities_nor_the_last_nest(self):
        self.open()
        self.browser.find_element("id", "nest-tab").click()
        self.drop({"small.svg": PLATES.replace("notes", "cut").replace("100mm", "100")})
        self.find(".part input").send_keys(Keys.BACKSPACE, "99")
        self.type("tolerance", "x")
        self.sees(".file .problem", "not a length")
        self.type("tolerance", "")
        self.find(".part")
        self.find(".start:enabled")
        self.type("iterations", "1")
        self.type("sheet", "30x12:1" + Keys.ENTER)
        self.sees(".status", "The stock ran out")
        self.assertIn("nest small.svg --count 99,1 ", self.command())

        self.type("sheet", "200x100" + Keys.ENTER)
        self.sees(".headline", "100 parts")
        self.run_line(self.command() + " -o nest.json")
        self.type("sheet", "200" + Keys.ENTER)
        self.sees(".status", "the one before")
        self.assertEqual(self.download("json").read_text(), (self.folder / "nest.json").read_text())

    def test_users_text_stays_text(self):
        hostile = "<img src=x onerror=document.title=1>'$(touch made)"
        self.open()
        self.type("layout", "one-up")
        self.type("currency", hostile)
        layer = hostile.replace("<", "&lt;")
        self.drop({f"-{hostile}.svg": PLATES.replace("notes", layer)})
        for place in (".file .name", ".part", ".layers"):
            self.sees(place, hostile)
        self.run_line(self.command())
        self.assertEqual(self.all("img"), [])
        self.assertEqual(self.browser.title, "rasternest")
        self.assertFalse((self.folder / "made").exists())

    def test_nothing_sticks_out_of_a_narrow_screen(self):
        phone = {"width": 380, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        self.ell("one-up,two-pass")
        self.find(".chart")
        self.assertLessEqual(
            self.browser.execute_script("return document.documentElement.scrollWidth"), 380
        )
