"""Starts Chromium for the benchmark and the tests of the page. It needs Selenium and chromedriver."""

import os
import shutil
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service


def chromium() -> Any:
    options = webdriver.ChromeOptions()
    for flag in ("headless", "window-size=1280,900", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # As root, Chromium does not start without this.
    # With no path, Selenium would try to download a driver.
    return webdriver.Chrome(service=Service(shutil.which("chromedriver") or "chromedriver"), options=options)
