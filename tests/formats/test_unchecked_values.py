"""The gabc reader takes short cuts, which must give what the long way gives."""

from dataclasses import replace

import pytest

import chantsvg
from chantsvg.formats.gabc.read.lyrics import read_lyric
from chantsvg.model.elements import Group


@pytest.mark.parametrize(
    "music", ["f", "fgf/hvGF", "e!fwg_.ixhig~", "gOfh,fgOh", "@[fgfh]ghgh", "hgf~ ghgf~", "{f}hm", "-fg/fqh"]
)
def test_values_that_are_made_unchecked_would_pass_the_checks(music):
    for syllable in chantsvg.parse(f"(c4) A({music})men|<i>mi</i>[so](g) (::)").syllables:
        groups = [element for element in syllable.music if isinstance(element, Group)]
        for value in (syllable, *groups, *syllable.neumes()):
            assert replace(value) == value


@pytest.mark.parametrize("source", ["a", " Dó", "\n  mi,", "12.", "ǽ!", "a_b"])
def test_a_bare_syllable_is_read_as_the_grammar_reads_it(source):
    assert read_lyric(source) == read_lyric(f"{source}% a comment needs the grammar")
