"""The measurements made in Python. Each runs in a process of its own, so none shares a cache."""

import json
import sys
import time
import tracemalloc
import warnings
import wave
from collections.abc import Callable
from importlib import import_module
from io import BytesIO

import chantsvg

VEROVIO_SCALE = 67
"""At this percentage its staff is about as high as ours."""
VEROVIO_OPTIONS = {"scale": VEROVIO_SCALE, "pageHeight": 60_000, "adjustPageHeight": True}


def each(sources: list[str], width: int, responsive: bool = False) -> list[list[float] | None]:
    """The milliseconds and bytes of each chant, rendered once."""
    results: list[list[float] | None] = []
    for source in sources:
        start = time.perf_counter()
        try:
            svg = chantsvg.render(source, width=width, responsive=responsive)
        except chantsvg.ChantError:
            results.append(None)
        else:
            results.append([1000 * (time.perf_counter() - start), len(svg.encode())])
    return results


def responsive(sources: list[str], width: int) -> list[list[float] | None]:
    """As `each`, with the four layouts of a responsive chant."""
    return each(sources, width, responsive=True)


def wav(sources: list[str], width: int) -> list[list[float] | None]:
    """The seconds that each chant's sound takes to make, and to play."""
    results: list[list[float] | None] = []
    for score in map(chantsvg.parse, sources):
        start = time.perf_counter()
        with wave.open(BytesIO(score.to_wav())) as sound:
            results.append([time.perf_counter() - start, sound.getnframes() / sound.getframerate()])
    return results


def growth(sources: list[str], width: int) -> list[list[float] | None]:
    """The least milliseconds and the peak bytes of each chant, once its fonts and shapes are known."""
    results: list[list[float] | None] = []
    for source in sources:
        milliseconds = min(result[0] for result in each([source] * 7, width) if result)
        tracemalloc.start()
        chantsvg.render(source, width=width)
        results.append([milliseconds, tracemalloc.get_traced_memory()[1]])
        tracemalloc.stop()
    return results


def verovio(sources: list[str], width: int) -> list[list[float] | None]:
    """As `each`, but with Verovio, whose one toolkit is made beforehand. It would sing the headers."""
    module = import_module("verovio")
    module.enableLog(module.LOG_OFF)
    toolkit = module.toolkit()
    toolkit.setInputFrom("gabc")
    toolkit.setOptions({**VEROVIO_OPTIONS, "pageWidth": round(100 * width / VEROVIO_SCALE)})
    results: list[list[float] | None] = []
    for source in sources:
        start = time.perf_counter()
        pages = toolkit.getPageCount() if toolkit.loadData(source.split("%%", 1)[-1].strip()) else 0
        svg = "".join([toolkit.renderToSVG(page + 1) for page in range(pages)])
        milliseconds = 1000 * (time.perf_counter() - start)
        drawn = 'class="nc"' in svg
        results.append([milliseconds, len(svg.encode(errors="surrogateescape"))] if drawn else None)
    return results


PROBES: dict[str, Callable[[list[str], int], object]] = {
    probe.__name__: probe for probe in (each, responsive, wav, growth, verovio)
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", chantsvg.ChantWarning)
    json.dump(PROBES[sys.argv[1]](*json.load(sys.stdin)), sys.stdout)
