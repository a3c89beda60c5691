"""The Jinja filter."""

import re
from pathlib import Path
from typing import Any

import pytest
from pages import AMEN, EXAMPLES, FAULT_COLUMN, FAULTY, HOSTILE, assert_only_text, scores, written
from tools import need_module

import chantsvg

jinja2 = need_module("jinja2")


def rendered(folder: Path, template: str, **values: Any) -> str:
    written(folder, {"page.html": template, "part.html": f"{{{{ '{AMEN}' | gabc }}}}"})
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(folder), autoescape=True)
    environment.filters["gabc"] = need_module("chantsvg.jinja").gabc
    return environment.get_template("page.html").render(values)


@pytest.mark.parametrize("source", [AMEN, EXAMPLES / "kyrie.gabc", chantsvg.parse(AMEN)], ids=type)
def test_the_filter_gives_what_render_gives(tmp_path: Path, source: Any) -> None:
    page = rendered(tmp_path, "{{ source | gabc(width=300, id_prefix='a') }}", source=source)
    assert re.sub('<text class="words".*</text>', "", page) == chantsvg.render(
        source, width=300, id_prefix="a"
    )


def test_loops_includes_and_blocks_share_no_id(tmp_path: Path) -> None:
    body = f"{{{{ '{AMEN}' | gabc }}}} {{% include 'part.html' %}} {{% filter gabc %}}{AMEN}{{% endfilter %}}"
    assert len(scores(rendered(tmp_path, f"{{% for _ in 'ab' %}}{body}{{% endfor %}}"))) == 6


def test_a_fault_is_placed_in_the_template(tmp_path: Path) -> None:
    template = f"<h1>\n{{% filter gabc(strict=strict) %}}\n  {FAULTY}\n{{% endfilter %}}"
    with pytest.warns(chantsvg.ChantWarning, match=f"page.html:3:{FAULT_COLUMN + 2}: "):
        rendered(tmp_path, template, strict=False)
    with pytest.raises(chantsvg.ChantError, match=r"page\.html:3:"):
        rendered(tmp_path, template, strict=True)


def test_a_visitors_text_stays_text(tmp_path: Path) -> None:
    with pytest.warns(chantsvg.ChantWarning, match="<chant>:"):
        assert_only_text(rendered(tmp_path, "{{ text | gabc }}", text=HOSTILE))


def test_an_undefined_name_is_explained(tmp_path: Path) -> None:
    with pytest.raises(chantsvg.ChantError, match="'chnat' is undefined"):
        rendered(tmp_path, "{{ chnat | gabc }}")
