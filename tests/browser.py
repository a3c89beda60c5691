"""Headless Chromium, driven by Playwright.

with chromium() as browser:
    page = browser.open(tmp_path / "a.html", width=360, dark=True)
    page.evaluate("document.documentElement.scrollWidth")
    page.screenshot(path="a.png", full_page=True)
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from tools import need_module, need_program

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Browser:
    def __init__(self, browser: Any) -> None:
        self._browser = browser

    def open(
        self,
        target: Path | str,
        *,
        width: int = 1200,
        height: int = 800,
        dark: bool = False,
        scale: float = 1,
    ) -> Any:
        """A Playwright `Page` that shows a file or a loopback address, and loads nothing from elsewhere."""
        page = self._browser.new_page(
            viewport={"width": width, "height": height},
            color_scheme="dark" if dark else "light",
            device_scale_factor=scale,
        )
        page.route(_is_remote, lambda route: route.abort())
        page.goto(target.resolve().as_uri() if isinstance(target, Path) else target)
        return page


def _is_remote(url: str) -> bool:
    return urlsplit(url).hostname not in (None, "127.0.0.1")


@contextmanager
def chromium() -> Iterator[Browser]:
    """The program is the one that CHROMIUM names, or else is found on PATH."""
    names = filter(None, (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"))
    program = need_program(*names)
    with need_module("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=FLAGS)
        try:
            yield Browser(browser)
        finally:
            browser.close()
