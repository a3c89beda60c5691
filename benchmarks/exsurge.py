"""Runs Exsurge in headless Chromium."""

import html
import json
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

_SCRIPT = """
// One context serves all the chants of a page, which is Exsurge at its best.
const context = new exsurge.ChantContext();
function engrave(gabc) {
  const start = performance.now();
  const score = new exsurge.ChantScore(context, exsurge.Gabc.createMappingsFromSource(context, gabc), true);
  score.performLayout(context);
  score.layoutChantLines(context, width);
  const svg = score.createSvg(context);
  return [performance.now() - start, new TextEncoder().encode(svg).length];
}
const results = chants.map((gabc) => { try { return engrave(gabc); } catch (error) { return null; } });
document.documentElement.innerHTML = "<pre id=results>" + JSON.stringify(results) + "</pre>";
"""
_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --dump-dom"
)


def run(
    chromium: str, library: Path, sources: Sequence[str], width: int
) -> tuple[list[list[float] | None], float]:
    """Each chant's milliseconds and bytes (None where Exsurge fails), and the whole process's seconds."""
    chants = json.dumps([source.split("%%", 1)[-1].strip() for source in sources]).replace("<", "\\u003c")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        page = Path(folder, "page.html")
        page.write_text(
            f'<!doctype html><meta charset="utf-8"><body><script src="{library.resolve().as_uri()}"></script>'
            f"<script>const width = {width}, chants = {chants};{_SCRIPT}</script>",
            encoding="utf-8",
        )
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        command = [
            chromium,
            *_FLAGS.split(),
            f"--user-data-dir={folder}/profile",
            *["--no-sandbox"] * as_root,
        ]
        start = time.perf_counter()
        dom = subprocess.run([*command, page.as_uri()], capture_output=True, text=True, check=True).stdout
        seconds = time.perf_counter() - start
    found = re.search(r'<pre id="results">(.*?)</pre>', dom)
    results: list[list[float] | None] = json.loads(html.unescape(found[1])) if found else []
    if not any(results):
        raise SystemExit(f"{library} engraved nothing; give Exsurge's dist/exsurge.min.js")
    return results, seconds
