"""`chantsvg preview` shows a file in the browser as it is edited."""

import json
import threading
import webbrowser
from argparse import ArgumentParser, Namespace
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from hashlib import sha256
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Lock
from typing import Any

from ..api.files import read_source
from ..api.request import Request
from ..api.web import as_html
from ..booklets.book import set_book
from ..booklets.design import DESIGN_OPTIONS
from ..model.diagnostics import Diagnostic
from ..output.html import html_page
from ..sound.player import script
from ..style import File
from ..typefaces.face import stamp
from .arguments import add_options, add_request, request_of
from .book import book_options
from .messages import UsageError, explained, say
from .sources import is_booklet, only

Watch = Callable[[File], object]
Draw = Callable[[str, Watch], tuple[str, Sequence[Diagnostic]]]
"""Returns a source's picture as HTML, and tells of each other file that it depends on."""


class Watched:
    def __init__(self, source: str, draw: Draw) -> None:
        self.source, self._draw = source, draw
        self._stamps: dict[Path, object] = {}
        self._state, self._faults, self._lock = b"", "", Lock()

    def state(self) -> bytes:
        """The picture and the faults, as JSON."""
        with self._lock:
            if not self._state or any(stamp(file) != known for file, known in self._stamps.items()):
                drawn = self._drawn()
                if drawn["faults"] != self._faults:
                    say(drawn["faults"] or f"{self.source}: no faults are left")
                self._state, self._faults = json.dumps(drawn).encode(), drawn["faults"]
            return self._state

    def _drawn(self) -> dict[str, str]:
        self._stamps = {file: stamp(file) for file in (Path(self.source), *self._stamps)}
        try:
            picture, faults = self._draw(self.source, self._watch)
        except Exception as error:
            return {"picture": "", "faults": explained(error, self.source)}
        return {"picture": picture, "faults": "\n".join(map(str, faults))}

    def _watch(self, file: File) -> None:
        self._stamps.setdefault(Path(file), stamp(Path(file)))


def watched(source: str, arguments: Namespace) -> Watched:
    if is_booklet(source):
        return Watched(source, partial(_booklet, book_options(arguments)))
    return Watched(source, partial(_chant, request_of(arguments)))


def _chant(request: Request, source: str, watch: Watch) -> tuple[str, Sequence[Diagnostic]]:
    for file in request.files():
        watch(file)
    rendering = request.render(read_source(source), source)
    style = rendering._style
    markup = as_html(rendering._drawn, replace(style, player="external") if style.player else style)[0]
    return markup, rendering.diagnostics


def _booklet(options: Mapping[str, Any], source: str, watch: Watch) -> tuple[str, Sequence[Diagnostic]]:
    book = set_book([source], options, progress=False, watch=watch)
    pages = (
        f'<img alt="Page {number}" src="data:image/svg+xml;base64,{b64encode(page).decode()}">'
        for number, page in enumerate(book._pages(), 1)
    )
    return f'<div class="pages">{"".join(pages)}</div>', book.diagnostics


LOOPBACK = "127.0.0.1"
_STYLE = (
    "<style>body>*{width:fit-content;max-width:100%}.stale{opacity:.35}pre:empty{display:none}"
    "pre{box-sizing:border-box;position:sticky;top:0;z-index:1;max-height:35vh;overflow:auto;padding:.6rem;"
    "border-left:4px solid #d0281e;background:linear-gradient(#8882,#8882) Canvas}"
    ".pages{display:grid;grid-template-columns:1fr 1fr;gap:1.5rem 0}.pages>:first-child{grid-column:2}"
    ".pages>img{max-width:100%;background:#fff;outline:1px solid #8886}</style>"
)
# While the file cannot be drawn, its last picture stays, faded.
_SCRIPT = """
const [score, faults] = ["score", "faults"].map(id => document.getElementById(id));
let version = "";
async function look() {
  try {
    const answer = await fetch("/score", {cache: "no-store", headers: {"If-None-Match": version}});
    if (answer.ok) {
      const state = await answer.json();
      version = answer.headers.get("ETag");
      if (state.picture) score.innerHTML = state.picture;
      score.className = state.picture ? "" : "stale";
      faults.textContent = state.faults;
    }
  } catch {
    version = "";
    faults.textContent = "chantsvg preview has stopped.";
  }
  setTimeout(look, 200);
}
look();
"""
_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; connect-src 'self';"
    " frame-ancestors 'none';"
    f" script-src 'sha256-{b64encode(sha256(_SCRIPT.encode()).digest()).decode()}' 'self'"
)


def add_arguments(command: ArgumentParser) -> None:
    add = command.add_argument
    add("source", metavar="FILE", help="a chant, or the Markdown of a booklet")
    add("--port", type=int, default=0, metavar="N", help="on 127.0.0.1 (default: any that is free)")
    add("--no-browser", action="store_true", help="print the address, and open nothing")
    add_request(command)
    of_book = [option for name, option in DESIGN_OPTIONS.items() if name not in ("language", "impose")]
    add_options(command, "a booklet", of_book)


def run(arguments: Namespace) -> int:
    source = only(arguments.source)
    if not Path(source).is_file():
        raise UsageError(f"{source} is not a file; name the chant or booklet that you are editing")
    shown = watched(source, arguments)
    handler = partial(_Handler, shown, bool(request_of(arguments).style.player))
    try:
        server = _Server((LOOPBACK, arguments.port), handler)
    except (OSError, OverflowError) as error:
        reason = getattr(error, "strerror", error)
        raise UsageError(
            f"port {arguments.port} cannot be used ({reason}); give another with --port"
        ) from None
    with server, suppress(KeyboardInterrupt):
        address = f"http://{LOOPBACK}:{server.server_port}/"
        print(f"Showing {source} at {address} (Ctrl-C stops it)", flush=True)
        shown.state()  # the terminal gets the faults, even if no browser asks
        if not arguments.no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
    return 0


class _Server(ThreadingHTTPServer):
    def handle_error(self, request: Any, client_address: Any) -> None:
        """A tab that closes in the middle of an answer is no news."""


class _Handler(BaseHTTPRequestHandler):
    def __init__(self, watched: Watched, plays: bool, *connection: Any) -> None:
        self._watched, self._plays = watched, plays
        super().__init__(*connection)

    def do_GET(self) -> None:
        # Another site could point a name of its own at loopback, and then read the score.
        if self.headers.get("Host", "").partition(":")[0] not in (LOOPBACK, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif self.path == "/":
            body = f'<pre id="faults" role="status"></pre><div id="score"></div><script>{_SCRIPT}</script>\n'
            body += '<script src="/player.js"></script>\n' * self._plays
            self._send("text/html", html_page(Path(self._watched.source).name, body, _STYLE).encode())
        elif self.path == "/player.js" and self._plays:
            self._send("text/javascript", script().encode())
        elif self.path == "/score":
            self._send("application/json", self._watched.state())
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def _send(self, kind: str, content: bytes) -> None:
        version = f'"{sha256(content).hexdigest()[:16]}"'
        known = self.headers.get("If-None-Match") == version
        self.send_response(HTTPStatus.NOT_MODIFIED if known else HTTPStatus.OK)
        self.send_header("ETag", version)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Security-Policy", _POLICY)
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()
        if not known:
            self.wfile.write(content)

    def log_message(self, format: str, *args: Any) -> None:
        """The page asks five times a second."""
