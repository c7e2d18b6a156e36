"""Drives the page in headless Chromium, as a user would."""

import shutil
import unittest

from server import ServerTest

try:
    from selenium import webdriver
    from selenium.common.exceptions import StaleElementReferenceException
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.common.keys import Keys
    from selenium.webdriver.support.wait import WebDriverWait
except ImportError:
    webdriver = None

DROP = """
const files = new DataTransfer();
for (const [name, text] of arguments[0]) files.items.add(new File([text], name));
document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: files, bubbles: true, cancelable: true }));
"""


@unittest.skipUnless(
    webdriver and shutil.which("chromedriver"), "needs chromium-driver and python3-selenium"
)
class BrowserTest(ServerTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        # Chromium's sandbox cannot start as root, as in a container. No host name resolves.
        for flag in (
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--no-proxy-server",
            "--disable-background-networking",
            "--disable-component-update",
            "--window-size=1400,1000",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(
            service=Service(shutil.which("chromedriver")), options=options
        )
        cls.addClassCleanup(cls.browser.quit)

    def open(self, *flags):
        self.serve(*flags)
        self.downloads = self.folder / "downloads"
        self.downloads.mkdir()
        self.browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior",
            {"behavior": "allow", "downloadPath": str(self.downloads)},
        )
        self.browser.get(self.address)
        self.find(".drop")

    def tearDown(self):
        # A refusal by the server is logged too, and is no fault of the page.
        self.assertEqual(
            [e["message"] for e in self.browser.get_log("browser") if e["source"] != "network"], []
        )
        fetched = self.browser.execute_script(
            "return performance.getEntriesByType('resource').map((e) => e.name)"
        )
        self.assertEqual(
            [url for url in fetched if not url.startswith(f"http://127.0.0.1:{self.port}/")], []
        )
        self.browser.get("about:blank")

    def until(self, holds, what=""):
        wait = WebDriverWait(self.browser, 90, 0.05, [StaleElementReferenceException])
        return wait.until(lambda _: holds(), what)

    def all(self, selector):
        return self.browser.find_elements(
            "css selector", f"[role=tabpanel]:not([hidden]) :is({selector})"
        )

    def find(self, selector):
        return self.until(lambda: self.all(selector), selector)[0]

    def sees(self, selector, text):
        self.until(
            lambda: any(text in found.text for found in self.all(selector)), f"{text} in {selector}"
        )

    def drop(self, files):
        """The files also lie in the server's folder, for a copied command line."""
        for name, text in files.items():
            (self.folder / name).write_text(text)
        self.browser.execute_script(DROP, list(files.items()))

    def type(self, field, text):
        entry = self.find(f"[name={field}]")
        for fold in entry.find_elements("xpath", "ancestor::details[not(@open)]/summary"):
            fold.click()
        entry.send_keys(Keys.CONTROL, "a", Keys.NULL, text or Keys.DELETE)

    def press(self, key):
        webdriver.ActionChains(self.browser).send_keys(key).perform()

    def saving(self, within):
        return f".answer:not([inert]) {within} .saving:enabled"

    def command(self, within=""):
        return self.find(f"{self.saving(within)} code").text

    def download(self, form, within=""):
        for old in self.downloads.iterdir():
            old.unlink()
        self.find(f"{self.saving(within)} .{form}").click()
        return self.until(
            lambda: [file for file in self.downloads.glob(f"*.{form}") if file.stat().st_size], form
        )[0]

    def drag(self, start, right, down):
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", start)
        mouse = webdriver.ActionChains(self.browser, duration=20).click_and_hold(start)
        mouse.move_by_offset(right // 2, down // 2).move_by_offset(
            right - right // 2, down - down // 2
        ).release().perform()
