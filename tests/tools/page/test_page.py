"""The page in Chromium, against what the command says."""
import itertools
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from selenium.webdriver import ActionChains, Keys

RIGHTS = "docs/examples/rights.csv"
ODD = ["</script><script>document.title='x'</script>", "<!--", '"it\'s"', "=1+1", "שלום", "a\u202eb", "a,b", "&amp;"]


@pytest.fixture
def boxes(command):
    """As `Page.boxes` gives them."""
    def listed(arguments):
        records = map(json.loads, command(f"introducers {arguments} --min-size 1 --format jsonl").splitlines())
        return {tuple(frozenset(label + "*" * (label in introduced) for label in component)
                      for component, introduced in zip(record["concept"], record["introduces"])) for record in records}
    return listed


def test_the_overview_has_the_counts_the_largest_boxes_and_a_cover(explore, boxes):
    page = explore(RIGHTS)
    assert page.texts(".tile strong") == ["64", "10", "7", "2", "13"]
    assert page.boxes() == boxes(f"{RIGHTS} --top 5")
    assert "6 boxes can hold every tuple" in page.find("main").text
    assert page.texts(".meter")[-1] == "100%"


def test_a_search_by_keyboard_leads_to_the_introducers(explore, boxes):
    page = explore(RIGHTS)
    page.press("/", "PAY")
    assert page.texts("main .chip") == ["pay-1", "pay-2", "payroll"]
    page.press("r", Keys.ENTER)
    assert page.texts("h1") == ["system payroll"]
    assert page.boxes() == {box for box in boxes(RIGHTS) if "payroll*" in box[1]}
    page.press(Keys.TAB, Keys.ENTER)
    assert page.boxes() == boxes(f"{RIGHTS} --containing system=payroll")


def test_switches_leave_some_boxes_and_force_elements(explore, boxes):
    page = explore(f"{RIGHTS} --max-labels 0", "concepts")
    assert page.boxes() == boxes(RIGHTS)
    page.click("Switch write in")
    page.click("Switch dev-3 out")
    assert page.boxes() == boxes(f"{RIGHTS} --containing right=write --excluding user=dev-3")
    assert [text for text in page.texts(".forced") if "Forced in" in text] == [
        "Forced in: all these boxes hold" + labels + "+0 more" for labels in ("lead", "logsserverstickets", "read")]
    page.click("write is in: undo")
    assert page.boxes() == boxes(f"{RIGHTS} --excluding user=dev-3")


def test_back_forward_and_links_restore_a_view(explore):
    page = explore(RIGHTS)
    page.click("#6")
    address, text = page.driver.current_url, page.find("main").text
    page.click("See in this order")
    for step, heading in (page.driver.back, "Concept #6"), (page.driver.back, "Overview"), (page.driver.forward, "#6"):
        step()
        page.wait_until(lambda: heading in page.texts("h1")[0])
    assert explore(RIGHTS, address.split("#")[1]).find("main").text == text
    page.go("concept?number=99")
    assert page.texts("h1") == ["Not in this page"]


def test_back_returns_to_the_row_that_was_left(explore, command):
    command("generate latin --shape 5,5,5 -o latin.tns")
    page = explore("latin.tns", "concepts")
    page.click("+355 more")
    page.find("tbody tr:last-child a").click()
    page.wait_until(lambda: "Concept #" in page.texts("h1")[0])
    page.driver.back()
    page.wait_until(lambda: len(page.texts("tbody tr")) == 45 and page.driver.execute_script("return scrollY") > 500)


def test_each_view_that_counts_boxes_names_the_selection(explore):
    page = explore(f"{RIGHTS} --min-size 2,1,1 --dimension right")
    for view in "overview", "element?is=1.4", "concepts?in=1.4":
        page.go(view)
        assert "an element of right, and with sides of at least 2 × 1 × 1" in page.find("main").text
        assert page.boxes()


def test_a_selection_claims_nothing_about_the_rest_of_the_table(explore):
    page = explore(f"{RIGHTS} --element user=dev-1 --excluding user=ops-1")
    assert page.texts(".tile strong") == ["4", "3", "2", "1"]
    assert page.texts(".tile > span")[0] == "user in these boxes"
    assert page.texts("h2") == ["The largest boxes"]
    assert "introduce user dev-1, and that do not hold certain elements of user." in page.find("main").text
    page.go("concept?number=1")
    assert page.texts(".lead") == ["4 × 3 × 2 = 24 tuples. It has every combination of these elements."]
    assert page.texts("h2 small") == ["4", "3", "2"]
    page.go("search?for=ops")
    assert "only the elements that its boxes hold" in page.find("main").text


def test_a_concept_tells_introduced_from_inherited_and_opens_long_lists(explore):
    Path("long.csv").write_text("".join(f"u{k},read\n" for k in range(100)) + "u0,write\n")
    page = explore("long.csv --no-header", "concept?number=2")
    assert page.texts("h3") == ["Introduces 99", "Inherits 1", "Introduces 1", "Inherits none"]
    assert len(page.texts(".chip")) == 42
    page.click("+59 more")
    assert len(set(page.texts(".chip"))) == 101


@pytest.mark.parametrize("by", [1, 2, 3])
def test_every_block_of_a_diagram_is_a_box_of_the_relation(explore, command, by):
    page = explore(RIGHTS, f"order?by={by}")
    assert f"{len(page.texts('.node'))} {len(page.texts('.edge'))}\n" == command(
        f"order {RIGHTS} --by {by} --min-size 1 --count")
    tuples = {frozenset(row.split(",")) for row in Path(RIGHTS).read_text().split()}
    for titles in page.driver.execute_script("""return [...document.querySelectorAll(".node")].map(
            (node) => [...node.querySelectorAll("title")].map((title) => title.textContent))"""):
        head, *lines = [re.fullmatch(r"\w+ \((\d+)\): (.*)", title).groups() for title in titles]
        for block in zip(itertools.repeat(head), lines[::2], lines[1::2]):
            assert all(int(size) == len(labels.split(", ")) for size, labels in block)
            assert set(map(frozenset, itertools.product(*(labels.split(", ") for _, labels in block)))) <= tuples


def test_a_large_order_is_walked_from_class_to_class(explore):
    Path("chain.csv").write_text("".join(f"{a},{b}\n" for a in range(100) for b in range(a + 1)))
    page = explore("chain.csv --no-header", "order?class=50")
    for link, size in (".node:not(.chosen)", "(51)"), (".card:last-child .steps a", "(50)"):
        page.find(link).click()
        page.settle()
        assert (len(page.texts(".node")), page.texts(".node.chosen .size")[0]) == (3, size)


def test_a_diagram_pans_and_zooms(explore):
    page = explore(RIGHTS, "order")
    node = page.find(".node .frame")
    first = node.rect
    ActionChains(page.driver).drag_and_drop_by_offset(node, 40, 30).perform()
    assert (node.rect["x"] - first["x"], node.rect["y"] - first["y"]) == pytest.approx((40, 30), abs=1)
    page.find(".diagram").send_keys("+")
    assert node.rect["width"] == pytest.approx(1.25 * first["width"], abs=1)
    page.click("Fit")
    assert node.rect == pytest.approx(first, abs=1)


def test_labels_stay_text_in_the_page_and_in_what_it_saves(explore, command):
    dimensions = [{"name": "<b>", "elements": ODD}, {"name": "=n", "elements": list("12345678")}]
    Path("odd.json").write_text(json.dumps({"dimensions": dimensions, "tuples": list(zip(ODD, "12345678"))}))
    shown = [label.replace("\u202e", "\\u202e") for label in ODD]
    page = explore("odd.json", "concepts")
    assert page.texts("tbody td:nth-of-type(2) .chip bdi") == shown
    assert page.save("Save 8 as CSV", "odd-concepts.csv") == command("introducers odd.json --min-size 1 --format csv")
    page.go("order")
    picture = ElementTree.fromstring(page.save("Save as SVG", "odd-order.svg"))
    assert {f"<b> (1): {label}" for label in shown} <= {title.text for title in picture.findall(".//{*}title")}
    assert picture.findall(".//{*}script") == []


def test_every_view_fits_a_narrow_window(explore):
    page = explore(RIGHTS)
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                {"width": 340, "height": 600, "deviceScaleFactor": 1, "mobile": False})
    for view in "overview", "search?for=e", "element?is=1.4", "concept?number=6", "concepts?in=1.4", "order?class=3":
        page.go(view)
        assert page.driver.execute_script("return document.documentElement.scrollWidth") <= 340, view


def test_the_theme_follows_the_system(explore):
    page = explore(RIGHTS)
    for theme in "dark", "light":
        page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia",
                                    {"features": [{"name": "prefers-color-scheme", "value": theme}]})
        red = int(re.search(r"\d+", page.find("body").value_of_css_property("background-color"))[0])
        assert (red < 128) == (theme == "dark")


def test_an_empty_selection_and_an_empty_context_have_every_view(explore):
    Path("empty.json").write_text('{"dimensions": [{"elements": []}, {"elements": []}], "tuples": []}')
    for arguments in f"{RIGHTS} --min-size 9", "empty.json":
        page = explore(arguments)
        for view, heading in ("concepts", "0 introducers"), ("order", "Order by"), ("search", "All elements"):
            page.go(view)
            assert page.find("h1").text.startswith(heading)
