import sys
from subprocess import run

import pytest
from ink import system, texts
from tools import ROOT

import chantsvg
from chantsvg.formats.macros import Macros
from chantsvg.model.diagnostics import Fault
from chantsvg.model.text import BARRED_A, Look, Run, Text, plain


def understood(code: str) -> Text:
    faults: list[Fault] = []
    text = Macros().read(code, 0, faults)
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
        (r"\og a\fg\textellipsis\qquad b", "«a»…\u2003\u2003b"),
        (r"{\mdseries\large a}\textnormal{b}\textsuperscript{c}\footnotemark[2]", "abc2"),
        (r"\enquote{a}\glqq b\grqq\textemdash", "“a”„b“—"),
        (r"\raisebox{2pt}{a}\raise0.5ex\hbox{b}\lower.5\baselineskip\hbox to 0pt{c\hss}", "abc"),
        (r"\makebox[0pt][r]{a}\parbox[t]{3cm}{b}\scalebox{2}[1]{c}\adjustbox{scale=2}{d}\llap{e}", "abcde"),
        (r"\MakeUppercase{s\ae c}\shortstack[l]{a\\[2pt]b}", "SÆCa b"),
        (r"\begin{small}a\end{small}\begin{tabular}[t]{c}b\end{tabular}", "ab"),
        (r"""\char65\char"2020 \symbol{66}\char`\C""", "A†BC"),
        (r"\'{\^e}\d{o}\'{}\~{}", "ếọ\xa0\u0301~"),
        (r"\GreSpecial{V/}\GreSpecial{?}", "℣?"),
        (r"\href{there}{a}\texorpdfstring{b}{c}", "ab"),
        (r"\iffalse a\iftrue b\fi\else c\fi\ifdefined\Vbar d\else e\fi\ifx\x\undefined f\fi", "cdf"),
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
        (r"{\bfseries\itshape\small\mdseries\large a}", Look.ITALIC),
        (r"\textit{\textnormal{a}}", Look.PLAIN),
        (r"\GreSmallCaps{a}", Look.SMALL_CAPS),
        (r"\textbf a", Look.BOLD),
        (r"\textsuperscript{a}", Look.SUPERSCRIPT),
        (r"$^a$", Look.SUPERSCRIPT),
        (r"\begingroup\em a\endgroup ", Look.ITALIC),
        (r"\textcolor{red!80!black}{a}", Look.RUBRIC),
        (r"\textcolor[rgb]{.7,0,.1}{a}", Look.RUBRIC),
        (r"\definecolor{mine}{cmyk}{0,1,.8,.2}\colorlet{ours}{mine}\textcolor{ours}a", Look.RUBRIC),
        (r"\textcolor{red}{\textcolor{gray}{a}}", Look.PLAIN),
    ],
)
def test_a_look_ends_with_its_group(code: str, look: Look) -> None:
    assert understood(code + "b") == (Run("a", look), Run("b"))


@pytest.mark.parametrize(
    ("code", "spaces"),
    [
        (r"\hspace{2.87mm}", 1),
        (r"\hspace*{-.574cm}", -2),
        (r"\kern 2.87mm", 1),
        (r"\hskip1in", 25.4 / 2.87),
        (r"\hskip 2,87mm plus 1fil", 1),
        (r"\def\gap{2.87mm}\hspace{\gap}", 1),
    ],
)
def test_lengths_are_in_staff_spaces(code: str, spaces: float) -> None:
    (run,) = understood(code)
    assert (run.text, run.space) == ("", pytest.approx(spaces, abs=1e-3))


@pytest.mark.parametrize(
    "code",
    [
        r"\definecolor{gregoriocolor}{RGB}{140,0,35}",
        r"\setlength{\parindent}{0pt}\setlength\parskip{1ex}\setcounter{page}{3}",
        r"\grechangedim{spacebeneathtext}{2mm}{scalable}\gresetlyrics{invisible}",
        r"\gresetgregoriofont[op]{greciliae}\grechangestyle{initial}{\Huge}[\relax]",
        r"\grechangeglyph{Punctum}{*}{.alt}\greannotation[c]{Ant.}\GreNewLine",
        r"\vspace*{-1cm}\vskip 2pt plus 1fil minus 1pt\hfill\noindent\nolinebreak[3]",
        r"\parindent=0pt\penalty-10000\vrule width 1pt height2ex\rule[1pt]{2pt}{3pt}",
        r'\char 20\char"E012',
        r"\label{here}\index{a!b}\phantom{ghost}\footnotemark",
        r"\fontsize{10}{12}\selectfont\fontspec[Scale=2]{Junicode}",
        r"\raisebox{-.5\height}[0pt][0pt]{\adjustbox{scale=0.8}{\hspace{\fill}}}",
        r"\textcolor{white}{ghost}{\color{white}ghost}",
        r"\def\a#1{b}\newcommand*{\c}[2][d]{e}\let\f=\a\newif\ifg\newlength{\h}\h=2pt",
    ],
)
def test_settings_print_nothing(code: str) -> None:
    assert understood(code + r"\relax x") == (Run("x"),)


@pytest.mark.parametrize(
    ("code", "printed", "named"),
    [
        (r"\rubric{Stand}", "Stand", [r"\rubric"]),
        (r"\one{a \two[3]{2pt}{b}\one}", "a b", [r"\one", r"\two"]),
        (r"\greek{Hagios}", "Hagios", [r"\greek"]),
        (r"\boxed{width=2cm}{a}", "a", [r"\boxed"]),
        (r"\greseparator{2}{20}a", "a", [r"\greseparator"]),
        (r"\includegraphics[width=1cm]{cross.pdf}a", "a", [r"\includegraphics"]),
        (r"\greglyph{\char 1030}{f}{i}{0}\greendofglyph{1}\GreFlat{i}{0}a", "a", [r"\greglyph"]),
        (r"\signfont\char 75 a", "a", [r"\signfont"]),
        (r"\color{blue}a", "a", ["blue"]),
        (r"\input{secret}", "", [r"\input"]),
        (r"\directlua{os.exit()}", "", [r"\directlua"]),
        (r"\ifnum\day>3 a\else b\fi", "a", [r"\ifnum"]),
        (r"\begin{tikzpicture}\draw (0,0);\end{tikzpicture}a", "a", ["tikzpicture"]),
        ("\\", "", ["\\"]),
    ],
)
def test_other_commands_leave_their_words_and_one_fault_each(
    code: str, printed: str, named: list[str]
) -> None:
    faults: list[Fault] = []
    assert plain(Macros().read(code, 7, faults)) == printed
    assert faults[0][0] == 7
    assert all(f" {name} " in message for name, (_, message) in zip(named, faults, strict=True))


@pytest.mark.parametrize("mark", ["[nv:@]", "[gv:@]", "[ev:@]", "[em1]"])
def test_among_the_notes_an_unknown_command_takes_its_arguments_with_it(mark: str) -> None:
    code = r"\ornament{\char 1030}{f}{i}{0}{}{}\char 65\ornament {a} {b}\textit{bis}"
    header = f"def-m1: {code};" if mark == "[em1]" else ""
    with pytest.warns(chantsvg.ChantWarning, match=r"\\ornament has no effect.*macros=") as warned:
        drawn = system(f"{header}\n%%\n(c4) a(g{mark.replace('@', code)}h)")
    assert (texts(drawn, "above-text"), len(warned)) == (["bis"], 1)


def test_a_colour_among_the_notes_prints_nothing() -> None:
    assert not system(r"(c4) a(f[nv:\definecolor{gregoriocolor}{HTML}{8C0023}]g)")("above-text")


def test_a_chant_without_tex_does_not_load_the_package() -> None:
    script = (
        "import sys, chantsvg; chantsvg.render(sys.argv[1]); print('chantsvg.formats.tex' in sys.modules)"
    )

    def loads(text: str) -> str:
        source = f"name: Amen;\nmode: 8;\n%%\n(c4) <alt>all</alt>A(g[alt:bis]){text}(h)"
        return run([sys.executable, "-c", script, source], capture_output=True, text=True, cwd=ROOT).stdout

    assert (loads("<v>(</v>men"), loads(r"<v>\dag</v>")) == ("False\n", "True\n")
