"""Each live page in Chromium: its weight, its kernel, and the time from key to picture.

The peer of the live face is the frames face of the same figure, which needs no kernel.

python -m benchmarks.pages [PART_OF_A_NAME]
"""

import statistics
import sys
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from handbook import project
from handbook.publish import chromium, pages, site
from tests.reader import eventually, reading

PRESSES = 12
# On the page before. By then a spare kernel is warm.
READING_MS = 9000
NOTE_WHEN_LIVE = """window.liveAfter = [];
new MutationObserver((changes) => changes.forEach(({ target }) => {
  if (target.dataset.mode === "live") liveAfter.push(performance.now() / 1000);
})).observe(document, { subtree: true, attributeFilter: ["data-mode"] });"""
# Resolves at the first paint after the new picture has loaded.
TIME_NEXT_KEY = """() => {
  const root = document.activeElement.closest(".explorer");
  window.timed = new Promise((resolve, reject) => {
    setTimeout(reject, 10_000, "the key brought no new picture");
    const once = { once: true, capture: true };
    root.addEventListener("keydown", (key) => {
      const stop = () => resolve(performance.now() - key.timeStamp);
      root.addEventListener("load", () => requestAnimationFrame(stop), once);
    }, once);
  });
}"""
LOADED_BYTES = """() => performance.getEntries()
  .reduce((sum, entry) => sum + (entry.encodedBodySize ?? 0), 0)"""


def press(page: Page, key: str) -> float:
    page.evaluate(TIME_NEXT_KEY)
    page.keyboard.press(key)
    milliseconds = page.evaluate("window.timed")
    page.wait_for_timeout(100)
    return milliseconds


def key_to_picture(page: Page, explorer: Locator) -> float:
    """The median in ms, stepping the first slider to and fro."""
    explorer.get_by_role("slider").first.press("Home")
    # The page scrolls smoothly to the slider.
    page.wait_for_timeout(1500)
    keys = ["ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"] * (PRESSES // 4)
    return statistics.median(press(page, key) for key in keys)


def slowest_slider(page: Page, explorer: Locator) -> float:
    """The greatest of the other live sliders' medians, over values not met before."""
    medians = [0.0]
    for slider in explorer.get_by_role("slider").all()[1:]:
        explorer.get_by_role("button", name="Reset").click()
        page.wait_for_timeout(300)
        slider.press("Home")
        page.wait_for_timeout(500)
        steps = min(int(float(slider.get_attribute("aria-valuemax") or 0)), 5)
        medians.append(
            statistics.median(press(page, "ArrowRight") for _ in range(steps))
        )
    return max(medians)


def with_sliders(page: Page) -> list[Locator]:
    return page.locator(".explorer", has=page.get_by_role("slider")).all()


def measure(browser: Browser, reader: Any, built: Path, name: str) -> list[str]:
    with browser.new_page() as page:
        page.goto((built / f"{name}.html").as_uri())
        explorers = with_sliders(page)
        frames = [key_to_picture(page, explorer) for explorer in explorers]
    if not frames:
        return []
    with browser.new_page() as page:
        page.goto(reader.url(name.removeprefix("book/")))
        page.wait_for_timeout(READING_MS)
        megabytes = page.evaluate(LOADED_BYTES) / 1e6
        page.goto("about:blank")
    with browser.new_page() as page:
        page.add_init_script(NOTE_WHEN_LIVE)
        for shown in ("index", name.removeprefix("book/")):
            page.goto(reader.url(shown))
            page.wait_for_timeout(READING_MS)
        page.locator(".explorer[data-mode=frames]").first.wait_for(state="detached")
        wait = max(page.evaluate("liveAfter"))
        explorers = with_sliders(page)
        live = [key_to_picture(page, explorer) for explorer in explorers]
        slowest = max(slowest_slider(page, explorer) for explorer in explorers)
        memory = sum(kernel.memory_info().rss for kernel in reader.kernels()) / 1e6
        page.goto("about:blank")
    eventually(lambda: not reader.kernels())
    return [
        name.removeprefix("book/"),
        f"{megabytes:.2f}",
        f"{wait:.2f}",
        f"{memory:.0f}",
        ", ".join(f"{ms:.0f}" for ms in live),
        ", ".join(f"{ms / peer:.1f}" for ms, peer in zip(live, frames, strict=True)),
        f"{slowest:.0f}" if slowest else "",
    ]


def main(wanted: str = "") -> None:
    print(
        "| Page | Load, MB | Live after, s | Kernel, MB | Key, ms | Ratio to frames "
        "| Other keys, ms |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|")
    built = site.build_if_stale()
    with (
        reading() as reader,
        sync_playwright() as playwright,
        chromium.launch(playwright) as browser,
    ):
        for name in pages.listed_pages(project.SOURCE):
            if wanted in name and (row := measure(browser, reader, built, name)):
                print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
