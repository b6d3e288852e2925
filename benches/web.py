"""The site's start, frame rate and longest freeze, in headless Chromium at 1280×720. Run `scripts/build-web` first."""

import pathlib
import statistics
import sys
import time

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests" / "web"))
from browsers import Chromium, serve

SITE = serve()
WATCH = "window.longest = 0; new PerformanceObserver((tasks) => tasks.getEntries().forEach((task) => { longest = Math.max(longest, task.duration) })).observe({type: 'longtask'})"


def start() -> tuple[float, float]:
    """The seconds until the third frame, with an empty cache, and then the frames a second."""
    page = Chromium()
    began = time.monotonic()
    page.open(SITE)
    seconds = time.monotonic() - began
    time.sleep(1)
    frames = page.value("host.frames")
    time.sleep(5)
    rate = (page.value("host.frames") - frames) / 5
    page.close()
    return seconds, rate


def freeze(link: str, clicks: list[str], words: str) -> float:
    page = Chromium()
    page.open(f"{SITE}?controls#{link}")
    page.value(WATCH)
    for name in clicks:
        page.click(name)
    page.says(words)
    longest = page.value("longest")
    page.close()
    return longest


seconds, rates = zip(*(start() for _ in range(3)))
print(f"Cars after {statistics.median(seconds):.1f} s, at {statistics.median(rates):.1f} frames/s")
for work, *steps in [
    ("planning a freeway", "open=freeway", [], "5 ticks, the proven minimum"),
    ("a hint on 2×12", "board=RRBRBRRB.B.B&ask=try", ["Go", "Hint"], "Hint:"),
    ("an audit", "open=queue-by-rule", ["Rules", "Audit"], "starts sorted"),
    ("the talk", "open=paper", [], "Slide 1 of"),
]:
    print(f"Longest task during {work}: {freeze(*steps):.0f} ms")
