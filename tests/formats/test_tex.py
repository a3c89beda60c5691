import pytest

from chantsvg.formats import tex
from chantsvg.model.diagnostics import Fault
from chantsvg.model.text import BARRED_A, Look, Run, Text, plain


def understood(code: str) -> Text:
    faults: list[Fault] = []
    text = tex.read(code, 0, faults)
    assert faults == []
    return text


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        (r"\greheightstar\GreStar", "**"),
        (r"\dag\GreDagger\ddag", "††‡"),
        (r"\dag*", "†*"),
        (r"\P\copyright\grecross", "¶©✠"),
        (r"\Vbar\Rbar\Abar", f"℣℟{BARRED_A}"),
        (r"a\ b~c\thinspace d", "a\xa0b\xa0c\u2009d"),
        (r"c\ae li c\ae{} li", "cæli cæ li"),
        (r"\'e\'{e}\`a\"u\^o\c c\'\ae\'\i", "ééàüôçǽí"),
        ("(a) [b]", "(a) [b]"),
        (r"\{\}\&\%\$", "{}&%$"),
        (r"p. \pageref{there}", "p. "),
        (r"$\dagger$", "†"),
        ("a--b---c ``d'' `e'", "a–b—c “d” ‘e’"),
        ("a \n   b", "a b"),
        ("a% remark\n  b 5% c", "ab 5% c"),
        ("{a{b", "ab"),
        ("a}b", "ab"),
    ],
)
def test_prints(code: str, printed: str) -> None:
    assert plain(understood(code)) == printed


@pytest.mark.parametrize(
    ("code", "look"),
    [
        (r"{\itshape a}", Look.ITALIC),
        (r"\textit{a}", Look.ITALIC),
        (r"\textsc{a}", Look.SMALL_CAPS),
        (r"{\scriptsize\itshape a}", Look.SMALL | Look.ITALIC),
        (r"{\color{red}a}", Look.RUBRIC),
        (r"\textcolor{gregoriocolor}{\textbf{a}}", Look.RUBRIC | Look.BOLD),
        (r"{\itshape\normalfont a}", Look.PLAIN),
    ],
)
def test_a_look_ends_with_its_group(code: str, look: Look) -> None:
    assert understood(code + "b") == (Run("a", look), Run("b"))


@pytest.mark.parametrize(
    ("code", "spaces"),
    [(r"\hspace{2.87mm}", 1), (r"\hspace*{-.574cm}", -2), (r"\kern 2.87mm", 1), (r"\hskip1in", 25.4 / 2.87)],
)
def test_lengths_are_in_staff_spaces(code: str, spaces: float) -> None:
    (run,) = understood(code)
    assert (run.text, run.space) == ("", pytest.approx(spaces, abs=1e-3))


@pytest.mark.parametrize(
    ("code", "printed", "named"),
    [
        (r"\rubric{Stand}", "Stand", r"\rubric"),
        (r"\one{a \two[3]{b}}", "a b", r"\one, \two"),
        (r"\raisebox{2pt}{a}", "a", r"\raisebox"),
        (r"\raise0.5ex\hbox{2}", "2", r"\raise"),
        (r"\gresetlyrics{invisible}a", "a", r"\gresetlyrics"),
        (r"\vspace*{1cm}a", "a", r"\vspace"),
        (r"\def\a#1{b}c", "c", r"\def"),
        (r"\color{blue}a", "a", r"\color{blue}"),
        (r"\input{secret}", "", r"\input"),
        (r"\directlua{os.exit()}", "", r"\directlua"),
        ("\\", "", "\\"),
    ],
)
def test_other_commands_leave_their_words_and_one_fault(code: str, printed: str, named: str) -> None:
    faults: list[Fault] = []
    assert plain(tex.read(code, 7, faults)) == printed
    ((offset, message),) = faults
    assert offset == 7
    assert f" {named} " in message
