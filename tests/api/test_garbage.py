"""Rendering leaves the host's garbage collector as it found it, and leaves it nothing to collect."""

import gc
import threading

import pytest

import chantsvg
from chantsvg.api.garbage import collector_paused

CHANT = "(c4) Al(f!gwh_/ixihvGF')le(gf~)lú(hgh.)ia.(g.) (::)"


@pytest.fixture
def collector():
    yield gc
    gc.enable()


@pytest.mark.parametrize("enabled", [True, False])
def test_the_collector_is_left_as_it_was(collector, enabled):
    (collector.enable if enabled else collector.disable)()
    chantsvg.render(CHANT)
    assert collector.isenabled() is enabled
    with pytest.raises(chantsvg.ChantError):
        chantsvg.render("no chant")
    assert collector.isenabled() is enabled


@pytest.mark.parametrize(("threads", "runs"), [(1, False), (2, True)])
def test_it_is_paused_only_where_no_other_thread_could_notice(monkeypatch, threads, runs):
    monkeypatch.setattr(threading, "active_count", lambda: threads)
    with collector_paused():
        assert gc.isenabled() is runs
    assert gc.isenabled()


@pytest.mark.parametrize("notation", ["square", "modern"])
def test_a_page_forms_no_cycles(collector, notation):
    chantsvg.render(CHANT, notation=notation)
    collector.disable()
    collector.collect()
    chantsvg.render(CHANT.replace("f!gwh", "d!ewf/ffv"), notation=notation)
    assert collector.collect() == 0
