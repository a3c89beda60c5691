"""chantsvg html"""

from html import escape
from pathlib import Path

import pytest
from pages import AMEN, FAULT_COLUMN, FAULTY, HOSTILE, assert_only_text, ink_of, scores, written

import chantsvg
from chantsvg.cli import main

CHANT = "name: Amen;\n%%\n(c4) A(g)<i>mén</i>.(gh) (::)\n"
BEFORE = "<!DOCTYPE html>\r\n<meta charset=@><P CLASS=a>caf&eacute; é<br/><svg viewBox='0 0 1 1'></svg>\n"
AFTER = "<pre><code class=language-c>gabc &lt;</code></pre>\n<p>unclosed"
BLOCKS = {
    "CommonMark": '<pre><code class="language-gabc">@</code></pre>',
    "Hugo": '<div class="highlight"><pre tabindex=0><code data-lang="gabc"><span>@</span></code></pre></div>',
    "Jekyll": '<div class="language-gabc highlighter-rouge"><div class="highlight"><pre class="highlight">'
    "<code>@</code></pre></div>\n</div>",
    "Eleventy": '<pre class="language-gabc"><code class="language-gabc">@</code></pre>',
    "Pandoc": '<pre class="gabc"><code>@</code></pre>',
    "minified": "<PRE><code class=language-gabc>@</code></PRE >",
}


def block(text: str) -> str:
    return BLOCKS["CommonMark"].replace("@", escape(text))


@pytest.mark.parametrize("encoding", ["utf-8", "windows-1252"])
@pytest.mark.parametrize("generator", BLOCKS)
def test_only_the_block_changes(tmp_path: Path, generator: str, encoding: str) -> None:
    code = escape(CHANT).replace("\n", "<br>" if generator == "Eleventy" else "\n")
    before, page = BEFORE.replace("@", encoding), tmp_path / "a.html"
    page.write_bytes((before + BLOCKS[generator].replace("@", code) + AFTER).encode(encoding))
    assert main(["html", str(tmp_path), "--width", "300"]) == 0
    result = page.read_bytes().decode(encoding)
    assert result.startswith(f'{before}<div class="chant-block">') and result.endswith(f"</div>{AFTER}")
    assert ink_of(result) == ink_of(chantsvg.render(CHANT, width=300))
    assert result[len(before) : -len(AFTER)].isascii()


@pytest.mark.parametrize("box", ["<!-- @ -->", "<script>'@'</script>", "<textarea>@</textarea>"])
def test_what_only_looks_like_a_block(tmp_path: Path, box: str) -> None:
    page = f"<p>a</p>{box.replace('@', block(AMEN))}"
    assert main(["html", str(written(tmp_path, {"a.html": page}))]) == 0
    assert (tmp_path / "a.html").read_text() == page


def test_options_files_and_a_second_run(tmp_path: Path) -> None:
    page = block(AMEN) * 2 + block("% chantsvg: file=/chants/a.gabc width=200\n")
    path = written(tmp_path, {"deep/a.html": page, "chants/a.gabc": AMEN}) / "deep/a.html"
    assert main(["html", str(tmp_path)]) == 0
    assert [svg.get("width") for svg in scores(path)] == ["110.6", "110.6", "200"]
    first = path.read_text()
    assert (main(["html", str(tmp_path)]), path.read_text()) == (0, first)
    path.write_text(first + block(AMEN))
    assert (main(["html", str(tmp_path)]), len(scores(path))) == (0, 4)


def test_faults(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    outside = block("% chantsvg: file=../secret.gabc")
    page = f"<h1>a</h1>\n{block(f'% chantsvg: titles{chr(10)}{FAULTY}')}\n{outside}\n{block(HOSTILE)}"
    written(tmp_path, {"site/a.html": page, "secret.gabc": AMEN})
    assert main(["html", str(tmp_path / "site")]) == 1
    messages, result = capsys.readouterr().err, (tmp_path / "site/a.html").read_text()
    assert f"a.html:3:{FAULT_COLUMN}: " in messages
    assert "a.html:4:1: the file '../secret.gabc' is outside" in messages
    assert (outside in result, len(scores(result))) == (True, 2)
    assert_only_text(result)
