#!/usr/bin/env python3
"""Uses the pages of --html in headless Chromium, as a reader would.

Usage: html.py BUILD_DIRECTORY [FOLDER_FOR_SCREENSHOTS]. $CHROMIUM names the browser if it is not on the PATH.
"""
import base64
import fcntl
import json
import math
import os
import pathlib
import random
import shutil
import signal
import subprocess
import sys
import tempfile
from typing import Any, Callable

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--window-size=1280,860"]
PAINTED = """new Promise(function wait(done) {
  if (!window.map || map.getAttribute("aria-busy") === "false" && !painter.frame) done();
  else setTimeout(wait, 10, done);
})"""
Point = tuple[float, float]


def expect(holds: object, what: str) -> None:
    if not holds:
        raise SystemExit(f"html: failed: {what}")


def on_map(x: float, y: float) -> str:
    return f"({x} - data.origin[0]) / data.unit, ({y} - data.origin[1]) / data.unit"


class Browser:
    """Speaks the DevTools protocol over a pair of pipes."""

    def __init__(self, folder: pathlib.Path, shots: pathlib.Path | None) -> None:
        program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
        if not program:
            raise SystemExit("html: Chromium is not installed")
        its_input, requests = os.pipe()
        answers, its_output = os.pipe()

        def attach() -> None:
            copies = [fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (its_input, its_output)]
            for number, copy in enumerate(copies, 3):
                os.dup2(copy, number)

        self.process = subprocess.Popen(
            [program, *FLAGS, *["--no-sandbox"] * (os.geteuid() == 0), f"--user-data-dir={folder}/profile"],
            preexec_fn=attach, close_fds=False, stderr=subprocess.DEVNULL)
        os.close(its_input)
        os.close(its_output)
        self.requests, self.answers, self.shots = requests, answers, shots
        self.unread, self.count = b"", 0
        self.events: list[Any] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in "Runtime", "Network", "Page", "Log":
            self.call(domain + ".enable")

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            block = os.read(self.answers, 1 << 20)
            expect(block, "the browser keeps running")
            self.unread += block
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method: str, **parameters: object) -> Any:
        self.count += 1
        request = {"id": self.count, "method": method, "params": parameters, **self.session}
        os.write(self.requests, json.dumps(request).encode() + b"\0")
        while (message := self.receive()).get("id") != self.count:
            self.events.append(message)
        expect("error" not in message, f"{method}: {message}")
        return message["result"]

    def run(self, script: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)
        expect("exceptionDetails" not in answer, f"{script}: {answer}")
        return answer["result"].get("value")

    def open(self, page: pathlib.Path) -> None:
        self.events.clear()
        self.call("Page.navigate", url=page.as_uri())
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.events.append(self.receive())
        self.run(PAINTED)

    def expect_quiet(self) -> None:
        for event in self.events:
            expect(event.get("method") not in ("Runtime.exceptionThrown", "Log.entryAdded"),
                   f"no error: {event}")
            if event.get("method") == "Network.requestWillBeSent":
                expect(event["params"]["request"]["url"].startswith(("file:", "data:")),
                       "no use of the network")

    def mouse(self, kind: str, at: Point, **more: object) -> None:
        self.call("Input.dispatchMouseEvent", type=kind, x=at[0], y=at[1], **more)

    def drag(self, start: Point, end: Point) -> None:
        self.mouse("mousePressed", start, button="left", clickCount=1)
        self.mouse("mouseMoved", end, button="left", buttons=1)
        self.mouse("mouseReleased", end, button="left", clickCount=1)
        self.run(PAINTED)

    def click(self, at: Point) -> None:
        self.drag(at, at)

    def pixel_of(self, x: float, y: float) -> Point:
        left, top = self.run(f"view.toScreen({on_map(x, y)})")
        return left, top

    def colour_at(self, at: Point) -> Any:
        context = "painter.finished.image.getContext('2d')"
        return self.run(f"[...{context}.getImageData({at[0]}, {at[1]}, 1, 1).data]")[:3]

    def is_inked(self, at: Point) -> bool:
        return bool(min(self.colour_at(at)) < 200)

    def zoom_onto(self, x: float, y: float, doublings: int) -> None:
        self.run(f"setView({on_map(x, y)}, homeView().pixel / 2 ** {doublings})")
        self.run(PAINTED)

    def text(self, element: str) -> str:
        return str(self.run(f"document.getElementById('{element}').textContent"))

    def screenshot(self, name: str) -> None:
        if self.shots:
            image = base64.b64decode(self.call("Page.captureScreenshot")["data"])
            (self.shots / f"{name}.png").write_bytes(image)


SCENE = """\
"</script><b>unit": x^2 + y^2 = 1
cusp: y^2 = (x - 1/4)^3
top: y = 1
point(-0.5, -0.25)
"""
WHITE = [255, 255, 255]


def check_pointer(browser: Browser) -> None:
    expect(browser.run("document.querySelectorAll('b').length") == 0, "a label stays text")
    browser.mouse("mouseMoved", browser.pixel_of(-0.6, 0.8))
    expect(browser.text("tip") == "</script><b>unit: x^2 + y^2 = 1", "hovering shows the equation")
    browser.click(browser.pixel_of(0, 1))
    for words in "x = 0", "y = 1", "top: y = 1", "multiplicity 2":
        expect(words in browser.text("details"), f"the contact's details have '{words}'")
    inside, beside = browser.pixel_of(-0.4, 0.3), browser.pixel_of(0.8, 0.1)
    browser.click(inside)
    expect(browser.colour_at(inside) != WHITE == browser.colour_at(beside), "a click fills one face")
    browser.mouse("mouseMoved", browser.pixel_of(0.5, 0.125))
    browser.run(PAINTED)
    browser.screenshot("pointer")
    browser.click(inside)
    expect(browser.colour_at(inside) == WHITE, "a second click empties it")
    browser.drag(inside, (inside[0] + 50, inside[1] - 30))
    expect(math.dist(browser.pixel_of(-0.4, 0.3), (inside[0] + 50, inside[1] - 30)) < 1, "dragging pans")
    before = browser.run("view.pixel")
    browser.mouse("mouseWheel", inside, deltaX=0, deltaY=-200)
    browser.run("new Promise((done) => setTimeout(done, 200))")
    expect(browser.run("view.pixel") < before, "the wheel zooms")


def check_list(browser: Browser) -> None:
    names = browser.run("[...degenerate.children].map((button) => button.textContent)")
    expect(sorted(name.split(")")[0] for name in names) == ["(-0.5, -0.25", "(0, 1", "(0.25, 0"],
           f"listed: {names}")
    browser.run("[...degenerate.children].find((button) => button.textContent.startsWith('(0.25')).click()")
    centre = browser.run("[view.width / 2, view.height / 2]")
    expect(math.dist(browser.pixel_of(0.25, 0), centre) < 1, "the list jumps to the cusp")


def check_zoom(browser: Browser) -> None:
    for doublings in 4, 8, 12, 20, 28:
        browser.zoom_onto(math.cos(2), math.sin(2), doublings)
        pixel = browser.run("view.pixel * data.unit")
        for angle in (2 + k * 37 * pixel for k in range(-8, 9)):
            for radius, inked in (1, True), (1 + 3 * pixel, False), (1 - 3 * pixel, False):
                at = browser.pixel_of(radius * math.cos(angle), radius * math.sin(angle))
                expect(browser.is_inked(at) == inked, f"the circle is in place at a zoom of 2^{doublings}")
    browser.zoom_onto(0.25, 0, 9)
    pixel = browser.run("view.pixel * data.unit")
    for t in 300 * pixel, 400 * pixel:
        across = [browser.is_inked(browser.pixel_of(0.25 + t, side * t ** 1.5)) for side in (-1, 0, 1)]
        expect(across == [True, False, True], "the cusp's branches stay apart")
    browser.click(browser.pixel_of(0.25 + 400 * pixel, 0))
    expect(browser.colour_at(browser.pixel_of(0.25 + 350 * pixel, 0)) != WHITE,
           "the sliver in the cusp fills")
    browser.screenshot("cusp")


def check_large(browser: Browser) -> None:
    expect(browser.run("data.vertices.length") >= 30000, "the large scene has 30,000 vertices")
    browser.screenshot("large")
    frames = browser.run("""new Promise((done) => {
      const times = [performance.now()];
      zoom(1.5);
      (function count() {
        times.push(performance.now());
        if (painter.work) requestAnimationFrame(count);
        else done(times.slice(1).map((time, i) => time - times[i]));
      })();
    })""")
    print(f"html: the large map repaints in {sum(frames):.0f} ms, in frames of up to {max(frames):.0f} ms")
    browser.zoom_onto(0, 0, 5)
    browser.click((400, 300))
    expect(browser.text("details").startswith(("Face", "Vertex")), "a click finds its place in the large map")
    browser.screenshot("large-near")


def large_scene() -> str:
    draw = random.Random(1).randint
    return "".join(f"(x - ({draw(-999, 999)}))^2/{draw(700, 1500) ** 2} + (y - ({draw(-999, 999)}))^2/"
                   f"{draw(700, 1500) ** 2} = 1\n" for _ in range(200))


def check_disc(browser: Browser) -> None:
    """The scene is a hyperbola with one asymptote, which touches it at (1 : 0 : 0)."""
    expect(browser.is_inked(browser.pixel_of(2, 0.5)), "the disc has the curve")
    expect(not browser.is_inked(browser.pixel_of(1e13, 1e13)), "no curve runs along the rim")
    for side in 1, -1:
        browser.click(browser.pixel_of(side * 1e13, 0))
        expect("(1 : 0 : 0), at infinity" in browser.run("details.textContent"), "a vertex is there twice")
    browser.click(browser.pixel_of(3, 3))
    expect(browser.colour_at(browser.pixel_of(-3, -3)) == [255, 224, 138], "a face goes on across the rim")
    browser.run("setView(" + on_map(2, 0.5) + ", view.pixel / 1e5)")
    browser.run(PAINTED)
    expect(browser.is_inked(browser.pixel_of(2.00001, 1 / 2.00001)), "the middle of the disc is sharp")


def centre_of(browser: Browser, selector: str, across: float = 0.5) -> Point:
    box = browser.run(f"document.querySelector('{selector}').getBoundingClientRect().toJSON()")
    return box["x"] + across * box["width"], box["y"] + box["height"] / 2


def check_slider(browser: Browser) -> None:
    for value, place in ("−3", "(-2, 0)"), ("−1", "(-2, 0)"), ("1", "(2, 0)"):
        browser.click(centre_of(browser, "#next"))
        expect(browser.text("extent") == f"t = {value}" and f"touch at {place}" in browser.text("events"),
               "the button stops at each critical value")
    browser.screenshot("family")
    before = browser.run("member.src")
    browser.drag(centre_of(browser, "#slider", 0.6), centre_of(browser, "#slider", 0.5))
    expect("in −1 < t < 1" in browser.text("extent") and browser.run("member.src") != before,
           "the slider shows another member")
    expect(browser.run("member.decode().then(() => member.naturalWidth)") > 400, "the member is drawn")


def check_diagram(browser: Browser) -> None:
    for across, counts in (0.8, "1 edge, 2 faces"), (0.15, "2 edges, 3 faces"):
        left, _ = centre_of(browser, "#diagram .axis", across)
        browser.click((left, centre_of(browser, "#diagram .axis")[1] + 5))
        expect(counts in browser.text("counts"), "a click shows the chamber's member")
    browser.screenshot("diagram")


FAMILIES = [(["circle(0, 0, 2)", "circle(t, 0, 1)", "--param", "t"], check_slider),
            (["y^2 = x^3 + a*x + b", "--param", "a", "--param", "b"], check_diagram)]


def main() -> None:
    program = pathlib.Path(sys.argv[1], "agnesi").resolve()
    plan: list[tuple[str, list[str], list[Callable[[Browser], None]]]] = [
        (SCENE, [], [check_pointer, check_list, check_zoom]), (large_scene(), [], [check_large]),
        ("", [], []), ("x*y = 1\ny = 0", ["--projective"], [check_disc])]
    signal.alarm(300)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = pathlib.Path(name)
        browser = Browser(folder, pathlib.Path(sys.argv[2]) if len(sys.argv) > 2 else None)
        try:
            for number, (scene, flags, checks) in enumerate(plan):
                page = folder / f"{number}.html"
                subprocess.run([program, "arrange", "-", "--html", page, *flags], input=scene.encode(),
                               check=True, stdout=subprocess.DEVNULL)
                browser.open(page)
                for check in checks:
                    check(browser)
                browser.expect_quiet()
            for words, check in FAMILIES:
                page = folder / f"{check.__name__}.html"
                subprocess.run([program, "family", *words, "--html", page], check=True,
                               stdout=subprocess.DEVNULL)
                browser.open(page)
                check(browser)
                browser.expect_quiet()
        finally:
            browser.process.terminate()
            browser.process.wait()
    print("html: passed")


if __name__ == "__main__":
    main()
