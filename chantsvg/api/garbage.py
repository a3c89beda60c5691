"""Keeps Python's garbage collector from searching a page that is still being laid out."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Puts off the search for cycles, where no other thread is there to notice.

    A page is thousands of objects that form no cycles and are freed once it is painted. Searching them
    finds nothing, and brings on searches of all the caches too.
    """
    if not gc.isenabled() or threading.active_count() > 1:
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
