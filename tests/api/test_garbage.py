"""Rendering leaves the host's garbage collector as it found it, and leaves it nothing to collect."""

import gc

import pytest

import chantsvg

CHANT = "(c4) Al(f!gwh_/ixihvGF')le(gf~)lú(hgh.)ia.(g.) (::)"


@pytest.fixture
def collector():
    yield gc
    gc.enable()


def test_the_collector_is_left_alone(monkeypatch):
    for name in "disable", "freeze", "set_threshold":
        monkeypatch.setattr(gc, name, lambda *arguments, name=name: pytest.fail(f"gc.{name} was called"))
    assert chantsvg.render(CHANT).count('class="note"') > 10


@pytest.mark.parametrize("notation", ["square", "modern"])
def test_a_page_forms_no_cycles(collector, notation):
    chantsvg.render(CHANT, notation=notation)
    collector.disable()
    collector.collect()
    chantsvg.render(CHANT.replace("f!gwh", "d!ewf/ffv"), notation=notation)
    assert collector.collect() == 0
