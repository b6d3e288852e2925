"""The studio in a browser, as a student would use it. `scripts/test-web` runs this."""

import itertools
import json
import pathlib
import re
import time
import unittest

from browsers import ROOT, Chromium, Firefox, eventually, packed, serve

SITE = serve()
# What `lanesort solve` proves for the puzzles, in their order. tests/tries.rs holds the desktop to the same list.
OPTIMA = json.loads((pathlib.Path(__file__).parent / "optima.json").read_text())

# More stops of Tab than any screen has.
MOST_STOPS = 80

# A board that `exact` would search for its whole time limit.
HARD_SEARCH = packed("hard.ron", "(start: Random(columns: 24, rows: 4, red: 36, blue: 36, scatter: true, seed: 1), algorithm: Exact)")


class Studio(unittest.TestCase):
    def page(self, link: str, **screen) -> Chromium:
        page = Chromium(**screen)
        self.addCleanup(page.close)
        self.addCleanup(self.check_the_record, page)
        page.open(f"{SITE}?controls#{link}")
        return page

    def check_the_record(self, page: Chromium):
        page.shoot(self._testMethodName)
        self.assertEqual(page.errors(), [])
        asked = [sent["request"]["url"] for sent in page.reported("Network.requestWillBeSent")]
        self.assertEqual([url for url in asked if not url.startswith((SITE, "data:", "blob:", "about:"))], [])

    def go(self, page, ticks):
        for tick in ticks:
            page.click("Go")
            page.find(f"Tick {tick}")

    def pass_the_other_car(self, page: Chromium):
        x, y = page.find("Red from lane 1")
        page.drag((x, y), (x, y - 25), (x, y - 60))
        self.go(page, range(1, 5))
        page.says("Sorted in 4 ticks. Nobody")

    def test_a_puzzle_is_solved_by_pointer_and_stays_solved(self):
        page = self.page("open=puzzles")
        page.click("2 of 15: Passing")
        page.find("Passing")
        self.pass_the_other_car(page)
        page.reload()
        page.find("2 of 15: Passing, solved")
        page.find("Passing")
        page.find("Tick 4")
        page.value("history.back()")
        page.find("Drive on")

    def test_a_phone_solves_a_linked_board_by_touch(self):
        page = self.page("board=R..B&ask=try", width=390, height=780, is_phone=True)
        page.says("fewest ticks")
        page.shoot("phone-try")
        self.pass_the_other_car(page)
        page.click("Close")
        self.assertGreater(page.find("Try it")[1], page.find("Stage")[1])

    def test_every_puzzle_has_the_desktops_optimum(self):
        page = self.page("open=puzzles&", width=1100, height=640)
        for number, optimum in enumerate(OPTIMA[1:], 2):
            page.click(eventually("the puzzle", lambda: next((name for name in page.controls() if name.startswith(f"{number} of ")), None)))
            page.find(f"Puzzle {number} of {len(OPTIMA)}")
            page.find("Tick 0")
            if "More ticks" in page.controls():
                page.click("More ticks")
                page.click("Predict 1 tick")
                page.says(f"Not 1, but {optimum} ticks")
            # Driving on loses each of these, and the verdict then names the optimum.
            for tick in range(1, optimum + 1):
                self.go(page, [tick])
                eventually("the verdict", lambda: "Judging…" not in page.controls())
                if any("lost the minimum" in name for name in page.controls()):
                    break
            page.says(f"lost the minimum of {optimum}. The best from here is")

    def hears(self, page: Chromium, words: str):
        eventually(words, lambda: any(words in text for text in page.live_texts()))

    def tab_to(self, page: Chromium, name: str):
        for _ in range(MOST_STOPS):
            page.press("Tab")
            if page.focused().startswith(name):
                return
        self.fail(f"Tab never reaches {name}")

    def test_the_keyboard_and_the_accessibility_tree_alone_solve_two_puzzles(self):
        page = self.page("open=puzzles")
        for words in ["Puzzle 1 of 15", "Red in lane 1, row 2, goes to lane 2.", "fewest ticks"]:
            self.hears(page, words)
        self.assertLessEqual({"Go", "Hint", "1 of 15: Drive on", "Red from lane 1, row 2: goes to lane 2"}, page.buttons())
        self.tab_to(page, "Go")
        for tick in range(1, 4):
            page.press("Enter")
            self.hears(page, f"Tick {tick}")
        self.hears(page, "Nobody can do better")
        page.press("Enter")
        self.hears(page, "Puzzle 2 of 15")
        self.tab_to(page, "Red from lane 1")
        self.hears(page, "Red from lane 1 goes to lane 2.")
        page.shoot("focus-on-a-car")
        page.press("ArrowUp")
        self.hears(page, "Red from lane 1 goes to row 2.")
        for tick in range(1, 5):
            page.press(" ")
            self.hears(page, f"Tick {tick}")
        self.hears(page, "Sorted in 4 ticks. Nobody")
        page.press("i")
        self.hears(page, "So a queue starts one car at a time")

    def test_tab_goes_through_a_menu_and_leaves_the_page(self):
        page = self.page("board=R..B")
        page.find("Explain")
        self.tab_to(page, "Tools")
        page.press("Enter")
        for key, name in [(None, "Edit"), ("ArrowUp", "Rules"), ("ArrowDown", "Edit"), ("Escape", "Tools"), ("Enter", "Edit")]:
            if key:
                page.press(key)
            eventually(f"the focus on {name}", lambda: page.focused() == name)
        page.press("Enter")
        page.find("Board text")
        self.tab_to(page, "Title")
        page.find("Window: typing")
        page.press("x")
        eventually("the typed title", lambda: "Title: x" in page.buttons())
        page.value("document.body.append(Object.assign(document.createElement('button'), {textContent: 'Beyond'}))")
        self.tab_to(page, "Beyond")

    def test_with_reduced_motion_nothing_plays_by_itself_and_the_scenery_stands_still(self):
        page = Chromium()
        self.addCleanup(page.close)
        page.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-reduced-motion", "value": "reduce"}])
        page.open(f"{SITE}?controls#")
        page.says("8 ticks, the proven minimum")
        self.sleeps(page)
        self.assertIn("Tick 0 of 8", page.controls())
        roadside = {"x": 10, "y": 100, "width": 150, "height": 150, "scale": 1}
        before = page.call("Page.captureScreenshot", clip=roadside)["data"]
        page.press("ArrowRight")
        page.find("Tick 1 of 8")
        self.sleeps(page)
        self.assertEqual(page.call("Page.captureScreenshot", clip=roadside)["data"], before)
        page.press("i")
        page.says("Step 1 of")
        self.sleeps(page)
        page.says("Step 1 of")

    def test_an_edit_survives_a_reload_and_a_copied_link(self):
        page = self.page("board=RR..B")
        page.click("Red from lane 1")
        for kind in ["keyDown", "keyUp"]:
            page.call("Input.dispatchKeyEvent", type=kind, key="Delete", code="Delete")
        is_edited = lambda page: "Red from lane 2" in page.controls() and "Red from lane 1" not in page.controls()
        eventually("the edit", lambda: is_edited(page))
        page.value("localStorage.removeItem('lanesort/controls')")
        page.open(f"{SITE}?controls#board=RR..B")
        eventually("the kept edit", lambda: is_edited(page))
        page.click("Share")
        page.click("Copy link")
        link = eventually("the link", lambda: page.value("location.hash.startsWith('#files=') && location.hash.slice(1)"))
        other = self.page(link)
        eventually("the linked edit", lambda: is_edited(other))

    def drop(self, page: Chromium, **files: str):
        adding = "".join(f"data.items.add(new File([{json.dumps(text)}], '{name}.ron'));" for name, text in files.items())
        page.value(f"{{const data = new DataTransfer(); {adding} dispatchEvent(new DragEvent('drop', {{dataTransfer: data}}))}}")

    def stop_a_search(self, page):
        page.open(f"{SITE}?controls#{HARD_SEARCH}")
        page.says(", gap ")
        page.click("Stop planning")
        page.says("above the bound")

    def test_a_search_shows_its_gap_and_stops_with_its_best_plan(self):
        page = Chromium()
        self.addCleanup(page.close)
        self.stop_a_search(page)

    def test_firefox_stops_a_search(self):
        page = Firefox()
        self.addCleanup(page.close)
        self.stop_a_search(page)

    def test_a_workers_crash_is_reported_once_and_the_next_request_is_served(self):
        page = Chromium()
        self.addCleanup(page.close)
        # A request that is cut short makes the worker's own code panic.
        damage = """{const post = Worker.prototype.postMessage; globalThis.posted = 0;
            Worker.prototype.postMessage = function (data) { post.call(this, posted++ < 2 ? {...data, bytes: new Uint8Array()} : data) }}"""
        page.call("Page.addScriptToEvaluateOnNewDocument", source=damage)
        page.open(f"{SITE}?controls#board=R..B&ask=try")
        page.says("stopped unexpectedly")
        self.sleeps(page)
        self.assertEqual(page.value("posted"), 2)
        page.open(f"{SITE}?controls#board=R..B")
        page.says("the planner stopped unexpectedly")
        page.value("posted = 2")
        self.drop(page, next='(start: Row("R...B"))')
        page.says("5 ticks, the proven minimum")

    def test_traffic_and_rules_are_driven_by_a_worker(self):
        page = self.page("")
        page.value("{const post = Worker.prototype.postMessage; globalThis.posted = 0; Worker.prototype.postMessage = function (data) { posted++; post.call(this, data) }}")
        self.drop(page, ruled='(start: Row("RR.BR..B"), rule: "overtake", traffic: (hesitation: 0.2))')
        page.says("Overtake")
        page.click("Tools")
        page.click("Charts")
        eventually("all seeds", lambda: any("200 seeds" in name and "of 200" not in name for name in page.controls()))
        self.assertEqual(page.value("posted"), 2)

    def test_a_talk_of_500_searched_slides_is_planned(self):
        page = self.page("")
        rows = ["".join(cells) for cells in itertools.product("RGB.", repeat=3)]
        scenes = {f"s{index}": f'(start: Grid(["G...", "{rows[index % len(rows)]}."]))' for index in range(500)}
        slides = ", ".join(f'Scene(source: "{name}.ron")' for name in scenes)
        self.drop(page, talk=f"Talk(slides: [{slides}])", **scenes)
        page.says("Slide 1 of 500")

    def test_a_dropped_file_opens_and_is_saved_as_a_download(self):
        page = self.page("")
        self.drop(page, mine='(title: "<img src=x>", start: Row("R.B"))')
        page.find("<img src=x>")
        page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=page.profile.name)
        page.click("File")
        page.click("Save")
        saved = pathlib.Path(page.profile.name) / "mine.ron"
        eventually("the download", lambda: saved.exists() and 'Row("R.B")' in saved.read_text())

    def test_a_bad_link_gets_a_message_and_the_demo(self):
        page = self.page("files=1.AAAA")
        page.says("it is damaged")
        page.find("A typical start")

    def test_the_worker_proves_a_freeway_and_audits_a_rule(self):
        page = self.page("open=freeway")
        page.says("5 ticks, the proven minimum")
        page.shoot("freeway")
        page.open(f"{SITE}?controls#open=queue-by-rule")
        page.click("Tools")
        page.click("Rules")
        page.click("Audit")
        page.says(" starts")

    def test_a_talk_is_presented_and_the_page_sleeps(self):
        page = self.page("open=paper")
        page.says("Slide 1 of")
        page.click("Next")
        page.says("Slide 2 of")
        self.sleeps(page)

    def test_a_browser_without_webgl2_is_told_so(self):
        page = Chromium(flags="--disable-webgl2 --disable-3d-apis")
        self.addCleanup(page.close)
        page.go(SITE)
        self.shows(page, "WebGL2")

    def prepared(self, script: str, link: str, **screen) -> Chromium:
        """A page in which `script` has run first, and whose errors are the test's own business."""
        page = Chromium(**screen)
        self.addCleanup(page.close)
        page.call("Page.addScriptToEvaluateOnNewDocument", source=script)
        page.open(f"{SITE}?controls#{link}")
        return page

    def shows(self, page: Chromium, words: str):
        eventually(words, lambda: words in (page.value("document.body?.innerText") or ""))

    def sleeps(self, page: Chromium):
        def is_asleep():
            frames = page.value("host.frames")
            time.sleep(1)
            return page.value("host.frames") == frames

        eventually("the page to sleep", is_asleep)

    def test_a_resting_phone_is_drawn_again_when_it_is_turned(self):
        page = self.page("open=puzzles&slide=7", width=390, height=780, is_phone=True)
        page.find("Past the crossing")
        self.sleeps(page)
        page.shoot("phone-upright")
        page.call("Emulation.setDeviceMetricsOverride", width=780, height=390, deviceScaleFactor=1, mobile=True)
        eventually("the turned layout", lambda: page.find("Go")[0] > 450 and page.find("Go")[1] < 390)

    def test_a_phone_without_a_full_screen_presents_in_the_page_and_can_close(self):
        page = self.prepared("delete Element.prototype.requestFullscreen", "", width=390, height=780, is_phone=True)
        for name in ["Menu", "Share", "Present", "Next", "Close"]:
            page.click(name)
        page.find("Try it")
        self.assertEqual(page.errors(), [])

    def test_an_error_that_stops_the_frames_shows_a_message(self):
        page = self.prepared("", "")
        page.value("host.has_drawn = () => { throw new TypeError('broken') }; host.wake()")
        self.shows(page, "lanesort has stopped")

    def test_ctrl_v_pastes_a_board(self):
        page = self.page("")
        page.call("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        page.call("Emulation.setFocusEmulationEnabled", enabled=True)
        page.click("Stage")
        page.value("navigator.clipboard.writeText('..R.B')")
        # Unlike a listener's own event, these go the whole way through winit and the browser's default action.
        page.call("Input.dispatchKeyEvent", type="rawKeyDown", key="Control", code="ControlLeft", modifiers=2, windowsVirtualKeyCode=17)
        page.call("Input.dispatchKeyEvent", type="rawKeyDown", key="v", code="KeyV", modifiers=2, windowsVirtualKeyCode=86)
        page.find("Red from lane 3")

    def test_a_lost_context_comes_back_where_it_was(self):
        page = self.page("")
        self.drop(page, mine='(title: "Mine", start: Row("R...B"))')
        page.find("Mine")
        page.click("Go to the start")
        page.click("Step forward")
        page.find("Tick 1 of 5")
        self.sleeps(page)
        page.value("localStorage.removeItem('lanesort/controls'), stage.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext()")
        eventually("the restart", lambda: page.value("location.hash.startsWith('#files=') && !stage.getContext('webgl2').isContextLost() && host.frames > 5"))
        self.sleeps(page)
        self.assertLessEqual({"Mine", "Tick 1 of 5"}, page.controls().keys())
        page.events.clear()

    def test_a_link_that_cannot_be_copied_is_shown(self):
        for script in ["delete Navigator.prototype.clipboard", "Clipboard.prototype.writeText = () => Promise.reject()"]:
            page = self.prepared(script, "board=RRBB--")
            page.click("Share")
            page.click("Copy link")
            link = eventually("the link", lambda: page.value("document.querySelector('dialog[open] input')?.value"))
            self.assertRegex(link, r"#files=1\..*[A-Za-z0-9]$")

    def test_the_manuals_links_end_in_no_punctuation(self):
        manual = "".join(path.read_text() for path in [ROOT / "README.md", *ROOT.glob("docs/*/*.md")])
        links = re.findall(r"(?:board|open)=[^`\s)]*", manual)
        self.assertTrue(links and not any(link.endswith((".", "_")) for link in links), links)

    def test_a_page_that_cannot_run_says_why(self):
        page = Chromium()
        self.addCleanup(page.close)
        page.go((ROOT / "dist" / "index.html").as_uri())
        self.shows(page, "cannot run from a file")
        page.go(serve(extensions_map={".js": "text/plain"}))
        self.shows(page, "text/javascript")
        page.go(serve(sandbox="allow-scripts"))
        self.shows(page, "allow-same-origin")
        page.go(serve(sandbox="allow-same-origin"))
        self.shows(page, "needs JavaScript")

    def test_the_file_input_is_part_of_the_page(self):
        page = self.prepared("HTMLInputElement.prototype.click = function () { globalThis.wasAttached = this.isConnected }", "")
        page.click("File")
        page.click("Open…")
        eventually("the attached input", lambda: page.value("globalThis.wasAttached"))

    def test_the_demo_starts_only_once_it_can_be_seen(self):
        page = self.prepared("globalThis.isHidden = true; Object.defineProperty(document, 'hidden', {get: () => isHidden})", "")
        page.says("8 ticks, the proven minimum")
        self.sleeps(page)
        self.assertIn("Tick 0 of 8", page.controls())
        page.value("isHidden = false, document.dispatchEvent(new Event('visibilitychange'))")
        page.find("Tick 8 of 8")

    def test_a_view_a_figure_and_the_results_are_saved_and_videos_are_left_to_the_desktop(self):
        page = self.page("")
        page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=page.profile.name)
        for names, file, start in [
            (["Share", "Save this view as PNG"], "a-typical-start.png", b"\x89PNG"),
            (["Share", "Save a figure as SVG"], "a-typical-start.svg", b"<"),
            (["Puzzles", "Results", "Save as a picture"], "my-puzzles.png", b"\x89PNG"),
        ]:
            for name in names:
                page.click(name)
            saved = pathlib.Path(page.profile.name) / file
            eventually(file, lambda: saved.exists() and saved.read_bytes().startswith(start))
        for name in ["Close", "Tools", "Edit", "Share"]:
            page.click(name)
        page.says("need the desktop")
        self.assertFalse({"Export…", "Take shot", "Add caption"} & page.controls().keys())

    def test_two_linked_files_of_one_name_stay_two(self):
        talk = 'Talk(slides: [Scene(source: "a/x.ron"), Scene(source: "b/x.ron")])'
        scenes = {f"{folder}/x.ron": f'(title: "In {folder}", start: Row("R.B"), ask: Try)' for folder in "ab"}
        page = self.page(packed("talk.ron", talk, scenes))
        page.find("In a")
        page.click("2 of 2: In b")
        page.find("In b")

    def test_a_real_road_opens_from_a_link(self):
        page = self.page(packed("road.ron", (ROOT / "scenes" / "off-ramp.ron").read_text()))
        page.says("544 m at 100 km/h")

    def test_firefox_solves_a_puzzle(self):
        page = Firefox()
        self.addCleanup(page.close)
        page.open(f"{SITE}?controls#open=puzzles")
        self.go(page, range(1, 4))
        page.says("Sorted in 3 ticks. Nobody")
        page.shoot("firefox")


unittest.main()
