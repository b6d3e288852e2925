"""The site on the loopback address, and two browsers to open it in."""

import base64
import functools
import http.server
import json
import os
import pathlib
import socket
import subprocess
import tempfile
import threading
import time
import zlib

ROOT = pathlib.Path(__file__).parents[2]
SHOTS = ROOT / "target" / "web-shots"
# The longest that a test waits for one thing, in seconds. The limit only ends a test that would hang.
TIMEOUT = float(os.environ.get("TIMEOUT", 120))


def serve(extensions_map: dict[str, str] = {}, sandbox: str | None = None, root: pathlib.Path = ROOT) -> str:
    """Gives the site's address, which is in a folder, as on most hosts. With `sandbox`, the page has only those rights of a frame."""

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

        def end_headers(self):
            if sandbox:
                self.send_header("Content-Security-Policy", f"sandbox {sandbox}")
            super().end_headers()

    Handler.extensions_map = extensions_map
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=root))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}/dist/"


def packed(name: str, text: str, others: dict[str, str] = {}) -> str:
    """A link's fragment for a file, and for the others that it names."""
    return "files=1." + base64.urlsafe_b64encode(zlib.compress(json.dumps([[name, text], *others.items()]).encode())).decode().rstrip("=")


def eventually(what: str, look):
    started = time.monotonic()
    while not (found := look()):
        assert time.monotonic() - started < TIMEOUT, f"waited {TIMEOUT} s for {what}"
        time.sleep(0.05)
    return found


def blocking(what: str, work):
    """Gives the result of `work`, which may block, and so runs on a thread of its own."""
    results = []
    thread = threading.Thread(target=lambda: results.append(work()), daemon=True)
    thread.start()
    thread.join(TIMEOUT)
    assert not thread.is_alive(), f"waited {TIMEOUT} s for {what}"
    assert results, f"failed while waiting for {what}"
    return results[0]


class Page:
    """What both browsers can do, given `value`, `go`, `tap` and `png`."""

    def open(self, address: str):
        self.go("about:blank")
        self.go(address)
        eventually("the first frames", lambda: self.value("globalThis.host?.frames > 2"))

    def reload(self):
        """Waits for the new document, since the browser answers nothing while it swaps the two."""
        self.value("globalThis.isOld = true, localStorage.removeItem('lanesort/controls'), location.reload()")
        eventually("the reloaded page", lambda: self.value("!globalThis.isOld && globalThis.host?.frames > 2"))

    def controls(self) -> dict[str, tuple[float, float]]:
        text, scale = self.value("[localStorage.getItem('lanesort/controls') ?? '', devicePixelRatio]")
        lines = (line.split("\t") for line in text.splitlines())
        return {name: (float(x) / scale, float(y) / scale) for x, y, name in lines}

    def find(self, name: str) -> tuple[float, float]:
        return eventually(name, lambda: self.controls().get(name))

    def says(self, words: str):
        eventually(words, lambda: any(words in name for name in self.controls()))

    def click(self, name: str):
        # A menu's first frame only measures the menu, so its lines move after they are first listed.
        def place_at_rest():
            place, frames = self.find(name), self.value("host.frames")
            self.value("host.wake()")
            eventually("a frame", lambda: self.value("host.frames") != frames)
            return self.controls().get(name) == place and place

        self.tap(*eventually(f"{name} to stop moving", place_at_rest))

    def shoot(self, name: str):
        SHOTS.mkdir(parents=True, exist_ok=True)
        (SHOTS / f"{name}.png").write_bytes(base64.b64decode(self.png()))


class Chromium(Page):
    def __init__(self, width: int = 1280, height: int = 720, is_phone: bool = False, flags: str = "--enable-unsafe-swiftshader"):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        sandbox = "--no-sandbox" if os.getuid() == 0 else ""
        quiet = "--no-first-run --disable-background-networking --disable-component-update --disable-sync"
        start = f'exec chromium --headless {quiet} {sandbox} {flags} --remote-debugging-pipe --user-data-dir="$0" 3<&0 4>&1 </dev/null >/dev/null 2>&1'
        self.process = subprocess.Popen(["sh", "-c", start, self.profile.name], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.calls, self.session, self.events, self.unread, self.is_phone = 0, {}, [], b"", is_phone
        tab = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = {"sessionId": self.call("Target.attachToTarget", targetId=tab, flatten=True)["sessionId"]}
        for reports in ["Network", "Runtime", "Log", "Page"]:
            self.call(f"{reports}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=is_phone)
        self.call("Emulation.setTouchEmulationEnabled", enabled=is_phone)

    def call(self, method: str, **parameters):
        self.calls += 1
        self.process.stdin.write(json.dumps({"id": self.calls, "method": method, "params": parameters, **self.session}).encode() + b"\0")
        self.process.stdin.flush()
        while True:
            while b"\0" not in self.unread:
                more = blocking(f"Chromium's answer to {method}", self.process.stdout.read1)
                assert more, "Chromium has ended"
                self.unread += more
            message, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(message)
            if message.get("id") == self.calls:
                return message.get("result", {})
            self.events.append(message)

    def go(self, address: str):
        self.call("Page.navigate", url=address)

    def value(self, expression: str):
        return self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True).get("result", {}).get("value")

    def drag(self, *points: tuple[float, float]):
        """With a finger on a phone, and else with the mouse."""
        stages = [(0, points[0])] + [(1, point) for point in points[1:]] + [(2, points[-1])]
        for stage, (x, y) in stages if self.is_phone else [(1, points[0])] + stages:
            frames = self.value("host.frames")
            if self.is_phone:
                self.call("Input.dispatchTouchEvent", type=["touchStart", "touchMove", "touchEnd"][stage], touchPoints=[{"x": x, "y": y}][: stage < 2])
            else:
                self.call("Input.dispatchMouseEvent", type=["mousePressed", "mouseMoved", "mouseReleased"][stage], x=x, y=y, button="none" if stage == 1 else "left", clickCount=1)
            # A press must not wait, or a slow frame would make it a long one.
            if stage > 0 or len(points) > 1:
                eventually("a frame", lambda: self.value("host.frames") != frames)

    def tap(self, x: float, y: float):
        self.drag((x, y))

    def press(self, key: str):
        """Sends a key the whole way, through the page's listeners to the browser's own action, and waits for a frame."""
        numbers = {"Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}
        code = "Space" if key == " " else key if key in numbers else ("Digit" if key.isdigit() else "Key") + key.upper()
        event = {"key": key, "code": code, "windowsVirtualKeyCode": numbers.get(key) or ord(key.upper())}
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.call("Input.dispatchKeyEvent", type="keyDown", text={"Enter": "\r"}.get(key, key if len(key) == 1 else ""), **event)
        self.call("Input.dispatchKeyEvent", type="keyUp", **event)
        frames = self.value("host.wake(), host.frames")
        eventually("a frame", lambda: self.value("host.frames") != frames)

    def focused(self) -> str:
        return self.value("document.activeElement.matches('button') ? document.activeElement.textContent : ''")

    def buttons(self) -> set[str]:
        """The names of the buttons in the browser's accessibility tree."""
        nodes = self.call("Accessibility.getFullAXTree")["nodes"]
        return {node["name"]["value"] for node in nodes if not node["ignored"] and node["role"]["value"] == "button"}

    def live_texts(self) -> list[str]:
        """The texts of the accessibility tree that lie in a live region."""
        nodes = {node["nodeId"]: node for node in self.call("Accessibility.getFullAXTree")["nodes"]}
        is_live = lambda node: any(given["name"] == "live" for given in node.get("properties", [])) or ("parentId" in node and is_live(nodes[node["parentId"]]))
        return [node["name"]["value"] for node in nodes.values() if node.get("role", {}).get("value") == "StaticText" and is_live(node)]

    def png(self) -> str:
        return self.call("Page.captureScreenshot")["data"]

    def reported(self, method: str) -> list[dict]:
        return [event["params"] for event in self.events if event.get("method") == method]

    def errors(self) -> list[dict]:
        logged = [entry["entry"] for entry in self.reported("Log.entryAdded") if entry["entry"]["level"] == "error"]
        is_error = lambda call: call["type"] == "error" or "ERROR" in str(call["args"])
        return logged + self.reported("Runtime.exceptionThrown") + list(filter(is_error, self.reported("Runtime.consoleAPICalled")))

    def close(self):
        self.process.stdin.close()
        blocking("Chromium to close", self.process.wait)
        self.process.stdout.close()
        self.profile.cleanup()


class Firefox(Page):
    """It has WebGL only with a display, so it gets one of its own."""

    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        folder = pathlib.Path(self.profile.name)
        settings = {"marionette.port": 0, "webgl.force-enabled": True, "network.dns.disabled": True, "network.process.enabled": False}
        (folder / "user.js").write_text("".join(f'user_pref("{name}", {json.dumps(value)});' for name, value in settings.items()))
        self.screen = subprocess.Popen("Xvfb -displayfd 1 -screen 0 1400x900x24 -nolisten tcp".split(), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        environment = {**os.environ, "HOME": str(folder), "DISPLAY": ":" + blocking("Xvfb's display number", self.screen.stdout.readline).decode().strip()}
        self.process = subprocess.Popen(["firefox-esr", "--marionette", "--no-remote", "--profile", folder], env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        port = folder / "MarionetteActivePort"
        with socket.create_connection(("127.0.0.1", int(eventually("Firefox", lambda: port.exists() and port.read_text())))) as line:
            self.stream = line.makefile("rwb")
        blocking("Firefox's greeting", self.read)
        self.call("NewSession")

    def read(self):
        return json.loads(self.stream.read(int(b"".join(iter(lambda: self.stream.read(1), b":")))))

    def call(self, command: str, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, result = blocking(f"Firefox's answer to {command}", self.read)
        assert not error, error
        return result.get("value")

    def go(self, address: str):
        self.call("Navigate", url=address)

    def value(self, expression: str):
        return self.call("ExecuteScript", script=f"return {expression.replace('globalThis', 'window')}", args=[])

    def tap(self, x: float, y: float):
        steps = [{"type": "pointerMove", "x": int(x), "y": int(y)}, {"type": "pause", "duration": 200}, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}]
        self.call("PerformActions", actions=[{"type": "pointer", "id": "mouse", "actions": steps}])

    def png(self) -> str:
        return self.call("TakeScreenshot", full=False)

    def close(self):
        for process in [self.process, self.screen]:
            process.kill()
            blocking(f"the death of {process.args[0]}", process.wait)
        self.screen.stdout.close()
        self.stream.close()
        self.profile.cleanup()
