"""Drives a headless Chromium through its DevTools protocol, over a pair of pipes."""
import base64
import json
import os
import select
import subprocess
import tempfile
import time

PATIENCE_SECONDS = 120
FLAGS = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND"]
KEY_CODES = {"Backspace": 8, "Tab": 9, "Enter": 13, "Escape": 27, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}


class Chromium:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        (its_input, self.commands), (self.replies, its_output) = os.pipe(), os.pipe()
        # Chromium wants the pipes as descriptors 3 and 4, and has no sandbox for root.
        flags = [*FLAGS, f"--user-data-dir={self.profile.name}", *["--no-sandbox"] * (os.getuid() == 0)]
        self.process = subprocess.Popen(["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", *flags],
                                        stdin=its_input, stdout=its_output, stderr=subprocess.DEVNULL)
        os.close(its_input)
        os.close(its_output)
        self.unread, self.number, self.session, self.errors = b"", 0, None, []
        self.target = None
        self.open_new_tab()

    def open_new_tab(self):
        """The tab before it is closed."""
        self.session, old = None, self.target
        self.target = self.call("Target.createTarget", url="about:blank")["targetId"]
        if old:
            self.call("Target.closeTarget", targetId=old)
        self.session = self.call("Target.attachToTarget", targetId=self.target, flatten=True)["sessionId"]
        self.call("Runtime.enable")
        self.call("Log.enable")

    def close(self):
        self.session = None
        self.send("Browser.close", {})
        self.process.wait(PATIENCE_SECONDS)
        os.close(self.commands)
        os.close(self.replies)
        self.profile.cleanup()

    def send(self, method, parameters):
        self.number += 1
        message = {"id": self.number, "method": method, "params": parameters}
        if self.session:
            message["sessionId"] = self.session
        os.write(self.commands, json.dumps(message).encode() + b"\0")

    def receive(self):
        while b"\0" not in self.unread:
            is_ready = select.select([self.replies], [], [], PATIENCE_SECONDS)[0]
            more = os.read(self.replies, 1 << 20) if is_ready else b""
            assert more, "Chromium does not answer. 'make setup-browser' installs it."
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method, **parameters):
        """Errors of the page that come meanwhile are kept in `errors`."""
        self.send(method, parameters)
        while (message := self.receive()).get("id") != self.number:
            if message.get("method") == "Runtime.exceptionThrown" or message.get("params", {}).get("entry", {}).get("level") == "error":
                self.errors.append(message["params"])
        assert "error" not in message, message
        return message["result"]

    def value(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def wait_for(self, expression):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not self.value(f"Boolean({expression})"):
            assert time.monotonic() < deadline, f"Never true: {expression}"
            time.sleep(0.02)

    def settle(self):
        self.value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def open(self, path, width=1280, height=900, is_phone=False):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1 + is_phone, mobile=is_phone)
        self.call("Emulation.setTouchEmulationEnabled", enabled=is_phone)
        self.value("window.isOld = true")
        self.call("Page.navigate", url=path.as_uri())
        self.wait_for("!window.isOld && document.readyState === 'complete'")
        self.settle()

    def each(self, selector, expression="element.innerText"):
        """The expression's value for each element that matches and is shown."""
        return self.value(f"[...document.querySelectorAll({json.dumps(selector)})]"
                          f".filter((element) => element.checkVisibility()).map((element) => {expression})")

    def middle_of(self, selector):
        element = f"document.querySelector({json.dumps(selector)})"
        self.wait_for(element)
        self.value(element + ".scrollIntoView({block: 'center'})")
        self.settle()
        box = self.value(element + ".getBoundingClientRect().toJSON()")
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def click(self, selector, drag=(0, 0)):
        x, y = self.middle_of(selector)
        for kind, share in (("mousePressed", 0), ("mouseMoved", 1), ("mouseReleased", 1)):
            self.call("Input.dispatchMouseEvent", type=kind, x=x + share * drag[0], y=y + share * drag[1],
                      button="left", buttons=int(kind != "mouseReleased"), clickCount=1)
        self.settle()

    def touch(self, selector, swipe=0):
        x, y = self.middle_of(selector)
        self.call("Input.dispatchTouchEvent", type="touchStart", touchPoints=[{"x": x, "y": y}])
        for moved in range(10, swipe + 1, 10):
            self.call("Input.dispatchTouchEvent", type="touchMove", touchPoints=[{"x": x + moved, "y": y}])
        self.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        self.settle()

    def press(self, key):
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=KEY_CODES[key],
                      text="\r" if key == "Enter" else "")
        self.settle()

    def keys(self, text):
        """Presses the key of each character, as on an English keyboard."""
        for key in text:
            code = "Slash" if key == "/" else f"Key{key.upper()}" if key.isalpha() else ""
            self.call("Input.dispatchKeyEvent", type="keyDown", key=key, code=code, text=key)
            self.call("Input.dispatchKeyEvent", type="keyUp", key=key, code=code)
        self.settle()

    def printed(self):
        """The bytes of a PDF file."""
        return base64.b64decode(self.call("Page.printToPDF")["data"])

    def type(self, text):
        self.call("Input.insertText", text=text)

    def screenshot(self):
        """The bytes of a PNG file."""
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])
