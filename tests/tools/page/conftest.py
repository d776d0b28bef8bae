from pathlib import Path

import pytest
from browser import chromium
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait


class Page:
    """What a reader does with a page. Each action returns when the next frame is drawn."""

    def __init__(self, driver):
        self.driver = driver

    def settle(self):
        self.driver.execute_async_script("setTimeout(() => requestAnimationFrame(() => setTimeout(arguments[0])))")

    def wait_until(self, condition):
        """For what the browser does in its own time. Only a fault makes this wait for the whole minute."""
        WebDriverWait(self.driver, 60, 0.02).until(lambda _: condition())

    def go(self, view):
        self.driver.get(f"{Path('page.html').absolute().as_uri()}#{view}")
        self.settle()

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((found) => found.textContent)", selector)

    def click(self, text):
        self.driver.find_element(By.XPATH, f'(//a | //button)[starts-with(., "{text}") or @aria-label="{text}"]'
                                           '[not(@hidden)]').click()
        self.settle()

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()
        self.settle()

    def boxes(self):
        """The rows of the first table, as sets of labels with a star for those that are introduced."""
        rows = self.driver.execute_script("""
            return [...document.querySelector("tbody")?.rows ?? []].map((row) => [...row.querySelectorAll(".line")].map(
              (cell) => [...cell.querySelectorAll(".chip")].map(
                (chip) => chip.textContent + (chip.matches(".introduced") ? "*" : ""))))""")
        return {tuple(map(frozenset, row)) for row in rows}

    def save(self, button, name):
        self.click(button)
        self.wait_until(lambda: Path(name).exists() and Path(name).stat().st_size)
        return Path(name).read_text()


@pytest.fixture(scope="session")
def driver():
    with chromium() as started:
        yield started


@pytest.fixture
def explore(driver, command, tmp_path):
    """Opens the page that `polyad explore` writes. The browser must have no complaint in the end."""
    def opened(arguments, view=""):
        command(f"explore {arguments} -o page.html")
        driver.get("about:blank")
        page = Page(driver)
        page.go(view)
        return page

    driver.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    yield opened
    driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {})
    assert driver.get_log("browser") == []
