"""The site's start, frame rate and longest freeze, in headless Chromium at 1280×720. Run `scripts/build-web` first.

An argument names another checkout with a `dist`, whose script time is then measured beside this one's.
"""

import pathlib
import statistics
import sys
import time

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "tests" / "web"))
from browsers import Chromium, eventually, serve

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


def script_time(site: str) -> float:
    """The milliseconds of script for each frame while `freeway` plays."""
    page = Chromium()
    page.call("Performance.enable", timeDomain="threadTicks")
    page.open(f"{site}#open=freeway")
    time.sleep(5)
    for key in ["Home", "l", "Enter"]:
        for kind in ["keyDown", "keyUp"]:
            page.call("Input.dispatchKeyEvent", type=kind, key=key, code=key)
        time.sleep(0.5)
    script = lambda: next(metric["value"] for metric in page.call("Performance.getMetrics")["metrics"] if metric["name"] == "ScriptDuration")
    seconds, frames = script(), page.value("host.frames")
    time.sleep(8)
    milliseconds = 1000 * (script() - seconds) / (page.value("host.frames") - frames)
    page.close()
    return milliseconds


def cover_time() -> float:
    """The seconds until the picture of the road shows, at 10 Mbit/s."""
    page = Chromium()
    page.call("Network.emulateNetworkConditions", offline=False, latency=50, downloadThroughput=1_250_000, uploadThroughput=1_250_000)
    page.go(SITE)
    milliseconds = eventually("the picture", lambda: page.value("performance.getEntriesByName(new URL('road.jpg', location).href)[0]?.responseEnd"))
    page.close()
    return milliseconds / 1000


sites = [SITE] + [serve(root=pathlib.Path(folder)) for folder in sys.argv[1:]]
for site, times in zip(["this site", *sys.argv[1:]], zip(*([script_time(site) for site in sites] for _ in range(3)))):
    print(f"Script time for a frame of freeway, {site}: {statistics.median(times):.1f} ms")
print(f"A picture after {cover_time():.2f} s at 10 Mbit/s")
seconds, rates = zip(*(start() for _ in range(3)))
print(f"Cars after {statistics.median(seconds):.1f} s, at {statistics.median(rates):.1f} frames/s")
for work, *steps in [
    ("planning a freeway", "open=freeway", [], "5 ticks, the proven minimum"),
    ("a hint on 2×12", "board=RRBRBRRB.B.B&ask=try", ["Go", "Hint"], "Hint:"),
    ("an audit", "open=queue-by-rule", ["Tools", "Rules", "Audit"], "starts sorted"),
    ("the talk", "open=paper", [], "Slide 1 of"),
]:
    print(f"Longest task during {work}: {freeze(*steps):.0f} ms")
