#!/usr/bin/python3
"""Measures how long a page of `polyad explore` takes to open and to answer, in Chromium. It needs Selenium.

A FILE is a context, or a seeded uniform one such as 30x30x30@0.4. The page has its 50,000 largest introducers.
"""

import argparse
import tempfile
from pathlib import Path
from typing import Any

from browser import chromium
from long_runs import Runs

# Each click happens in the view that the one before it leads to, so each is the first of its kind.
CLICKS = {
    "all concepts": "nav a[href='#concepts']",
    "more rows": "p .more",
    "switch in": ".choices .button",
    "an element": "tbody .chip.introduced",
    "a concept": "tbody th a",
    "its order": ".card p a",
    "a class": ".node:last-of-type",
    "another order": ".segments a:not([aria-current])",
}
# Each script gives the milliseconds until the page has changed, and has been drawn.
TIMER = """const [target, done] = arguments;
const stop = (start) => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
const watch = (start = performance.now()) => new MutationObserver((_, observer) => {
  observer.disconnect();
  stop(start);
}).observe(document.body, {childList: true, subtree: true});
"""
OPEN = TIMER + "stop(0);"
CLICK = TIMER + "watch(); document.querySelector(target).dispatchEvent(new MouseEvent('click', {bubbles: true}));"
TYPE = TIMER + "watch(); search.value = target; search.dispatchEvent(new Event('input'));"


def milliseconds(driver: Any, page: Path) -> dict[str, float]:
    driver.get("about:blank")
    driver.get(page.as_uri())
    times = {"open": driver.execute_async_script(OPEN, None)}
    for name, selector in CLICKS.items():
        times[name] = driver.execute_async_script(CLICK, selector)
    times["search"] = driver.execute_async_script(TYPE, "1")
    if complaints := driver.get_log("browser"):
        raise SystemExit(f"{page}: {complaints}")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", nargs="*", default=["30x30x30@0.4", "2000x2000x50@0.0004"])
    parser.add_argument("--polyad", type=Path, default=Path(__file__).parent.parent / "build/polyad")
    parser.add_argument("--rounds", type=int, default=3, help="each figure's best of so many openings (default 3)")
    options = parser.parse_args()
    with chromium() as driver, tempfile.TemporaryDirectory() as folder:
        for name in options.files:
            runs, page = Runs(options.polyad.resolve(), Path(folder), name), Path(folder, "page.html")
            runs.run("explore", runs.file, "--top", "50000", "-o", page)
            rounds = [milliseconds(driver, page) for _ in range(options.rounds)]
            print(f"{name}, {page.stat().st_size / 1e6:.1f} MB:",
                  ", ".join(f"{step} {min(times[step] for times in rounds):.0f} ms" for step in rounds[0]), flush=True)


if __name__ == "__main__":
    main()
