// Shows the view that the address names.
import { conceptView } from "./concept_view.js";
import { facts } from "./data.js";
import { html } from "./dom.js";
import { elementView, onlyMatch, searchView } from "./element_views.js";
import { currentRoute, link } from "./links.js";
import { orderView } from "./order_view.js";
import { overviewView } from "./overview_view.js";
import { switchesView } from "./switches_view.js";
import { printable } from "./words.js";

/** The views, by name. A view gives nothing for an address that names what the page lacks. */
const views = new Map(
  /** @type {[string, (parameters: URLSearchParams) => import("./dom.js").Child | undefined][]} */ ([
    ["overview", overviewView],
    ["search", searchView],
    ["element", elementView],
    ["concept", conceptView],
    ["concepts", switchesView],
    ["order", orderView],
  ]),
);

const searchBox = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const pageTitle = facts.title && printable(facts.title);
let shownView = "";

function showView() {
  const { view, parameters } = currentRoute();
  const key = document.activeElement?.getAttribute("data-key");
  const main = html(
    "main",
    {},
    views.get(view)?.(parameters) ?? [
      html("h1", {}, "Not in this page"),
      html("p", {}, "The link may belong to a page with another selection."),
    ],
  );
  document.querySelector("main")?.replaceWith(main);

  const heading = /** @type {HTMLElement} */ (main.querySelector("h1"));
  document.title = [heading.firstChild && heading.innerText.split("\n")[0], pageTitle || "polyad"].join(" · ");
  for (const tab of document.querySelectorAll("nav a"))
    tab.setAttribute("aria-current", String(tab.getAttribute("href") === `#${view}`));
  searchBox.value = view === "search" ? (parameters.get("for") ?? "") : "";

  // The browser itself scrolls to where the reader was in a view that was seen before.
  if (history.state === null && view !== shownView) scrollTo(0, 0);
  history.replaceState(history.state ?? {}, "");
  if (shownView && (view !== "search" || document.activeElement !== searchBox)) {
    const same = [...main.querySelectorAll("a")].find((anchor) => key && anchor.dataset.key === key);
    heading.tabIndex = -1;
    (same ?? heading).focus({ preventScroll: !same });
  }
  shownView = view;
}

searchBox.addEventListener("input", () => {
  history[shownView === "search" ? "replaceState" : "pushState"](null, "", link("search", { for: searchBox.value }));
  showView();
});
searchBox.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  const address = onlyMatch(searchBox.value) ?? link("search", { for: searchBox.value });
  if (address !== location.hash) location.hash = address;
  else /** @type {HTMLElement | null} */ (document.querySelector("main a"))?.focus();
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  searchBox.select();
});
addEventListener("popstate", showView);

document.getElementById("title")?.append(pageTitle);
showView();
