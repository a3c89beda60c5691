"""chantsvg preview"""

import json
import threading
import webbrowser
from argparse import Namespace
from base64 import b64encode
from contextlib import suppress
from functools import lru_cache, partial
from hashlib import sha256
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from ..api.files import read_source
from ..api.options import files_of
from ..api.request import Request
from ..output.html import html_page
from ..typefaces.face import stamp
from .reporting import UsageError, explained
from .sources import only

LOOPBACK = "127.0.0.1"
_STYLE = (
    "<style>body>*{width:fit-content;max-width:100%}.stale{opacity:.35}pre:empty{display:none}"
    "pre{box-sizing:border-box;overflow-x:auto;padding:.6rem;"
    "border-left:4px solid #d0281e;background:#8882}</style>"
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
    "default-src 'none'; style-src 'unsafe-inline'; font-src data:; connect-src 'self';"
    " frame-ancestors 'none';"
    f" script-src 'sha256-{b64encode(sha256(_SCRIPT.encode()).digest()).decode()}'"
)


def run(arguments: Namespace, request: Request) -> int:
    source = only(arguments.source)
    if not Path(source).is_file():
        raise UsageError(f"{source} is not a file; name the chant that you are editing")
    try:
        server = _Server((LOOPBACK, arguments.port), partial(_Handler, source, request))
    except (OSError, OverflowError) as error:
        reason = getattr(error, "strerror", error)
        raise UsageError(
            f"port {arguments.port} cannot be used ({reason}); give another with --port"
        ) from None
    with server, suppress(KeyboardInterrupt):
        address = f"http://{LOOPBACK}:{server.server_port}/"
        print(f"Showing {source} at {address} (Ctrl-C stops it)", flush=True)
        if not arguments.no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
    return 0


class _Server(ThreadingHTTPServer):
    def handle_error(self, request: Any, client_address: Any) -> None:
        """A tab that closes in the middle of an answer is no news."""


class _Handler(BaseHTTPRequestHandler):
    def __init__(self, source: str, request: Request, *connection: Any) -> None:
        self._source, self._request = source, request
        super().__init__(*connection)

    def do_GET(self) -> None:
        # Another site could point a name of its own at loopback, and then read the score.
        if self.headers.get("Host", "").partition(":")[0] not in (LOOPBACK, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif self.path == "/":
            body = f'<div id="score"></div><pre id="faults" role="status"></pre><script>{_SCRIPT}</script>\n'
            self._send("text/html", html_page(Path(self._source).name, body, _STYLE).encode())
        elif self.path == "/score":
            files = self._source, *files_of(self._request.style)
            self._send(
                "application/json", _state(self._source, self._request, tuple(stamp(Path(f)) for f in files))
            )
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


@lru_cache(maxsize=1)
def _state(source: str, request: Request, stamps: object) -> bytes:
    try:
        rendering = request.render(request.read(read_source(source), source))
    except Exception as error:
        return json.dumps({"picture": "", "faults": explained(error, source)}).encode()
    return json.dumps({"picture": rendering, "faults": "\n".join(map(str, rendering.diagnostics))}).encode()
