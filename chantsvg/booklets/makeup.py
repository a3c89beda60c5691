"""Chooses the page breaks of a whole booklet at once, and how far the spaces of each page give.

Typst has measured each block. The cheapest breaks are found as those of lines are: a page costs by its hole,
by how far its spaces stretch or shrink, and by what its break parts.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import inf
from typing import Any, NamedTuple

Block = dict[str, Any]

# In ems
LINE = 1.2
"""The distance between two baselines of a paragraph."""
LEADING = 0.55
GAP, CLOSE = 0.85, 0.7
ABOVE_HEADINGS = (1.1, 1.45, 1.25)
SHRINK, STRETCH = 0.2, 1.0
"""The shares by which the space between two blocks may give."""
SYSTEM_SHRINK, SYSTEM_STRETCH = 0.1, 0.55
ROW_SHRINK, ROW_STRETCH = 0.1, 0.6

# What a page costs
PAGE = 60
SHRUNK, STRETCHED, HOLE = 40, 25, 4000
"""Each grows with the square."""
LARGEST_HOLE, LARGE_HOLE = 0.16, 2000
"""A page whose empty share is larger than the first costs the second."""
LEAST_ON_LAST_PAGE, NEARLY_EMPTY = 0.16, 1500
# What a break costs
AFTER_HEADING = 100_000
AFTER_RUBRIC = 8000
IN_SHORT_CHANT = 4000
BEFORE_PSALM = 3000
AT_END_OF_CHANT = 150
BEFORE_REPEAT = 400
BEFORE_TRANSLATION = 1500
BEFORE_LAST_VERSE = 1800
"""That is often the second half of the Gloria Patri."""
IN_PARAGRAPH = 40
IN_ROW = 300
"""One of the texts that stand side by side may have ended, which would leave the other's end alone."""
IN_WORD = 200
TURN_IN_CHANT, TURN_IN_PHRASE, TURN_IN_WORD = 300, 300, 1200
"""These are added where the singers must turn the leaf, and not only look across."""
TURN_AFTER_OPENING = 700
"""The leaf shows less of a section than `SHORTEST_TAIL`, such as one system."""
TURN_FROM_TONE = 1200
"""No pointed verse stands on the leaf that shows the psalm's tone."""
TURN_IN_PSALM = 60
SHORTEST_TAIL, SHORT_TAIL = 5.0, 1200
"""A page that opens with less of a section than the first, in ems, costs the second."""
LEAST_UNDER_HEADING = 3.0
"""In ems. A heading is not left at the foot of a page with less than this, such as a reference."""
SHORT_CHANT = 3
"""In systems."""
FEWEST_LINES = 2
"""Of a paragraph, on either side of a break."""
_REACH = 6
"""So many paragraphs of a translation are held to their chant."""
_SPLITTABLE = ("paragraph", "row", "item", "admonition", "verbatim")


class Measured(NamedTuple):
    """A block's height in points, and that of its footnotes."""

    height: float
    notes: float = 0.0


class _Slice(NamedTuple):
    """A block, or some lines of one. Its lengths are in points."""

    block: int
    height: float
    space: float = 0.0
    """It stands above, unless a page starts here."""
    shrink: float = 0.0
    stretch: float = 0.0
    penalty: float = 0.0
    """The cost of a break before it."""
    turn: float = 0.0
    """What that break costs more, if the leaf is turned at it."""
    opens: bool = True
    """It is the first of its block."""


class Setting(NamedTuple):
    """Where a block goes."""

    space: float
    new_page: bool
    page: int
    """Counted from the last forced break."""


def made_up(
    blocks: Sequence[Block], measures: Sequence[Measured], height: float, em: float, first_page: int
) -> list[Setting]:
    """Shares out among pages, each `height` high, the blocks between two forced breaks."""
    slices = _with_tails_held(list(_slices(blocks, measures, em, height)), blocks, em)
    settings = []
    for page, (start, end) in enumerate(pairwise(_breaks(slices, height, first_page))):
        own = slices[start:end]
        slack = height - sum(each.height + each.space for each in own) + own[0].space
        ratio = _ratio(slack, sum(each.shrink for each in own[1:]), sum(each.stretch for each in own[1:]))
        ratio = min(ratio, 0) if end == len(slices) else ratio
        for each in own:
            space = (
                0.0 if each is own[0] else each.space + ratio * (each.stretch if ratio > 0 else each.shrink)
            )
            if each.opens:
                settings.append(Setting(space, each is own[0] and page > 0, page))
    return settings


def _ratio(slack: float, shrink: float, stretch: float) -> float:
    """How far a page's spaces give: -1 at their narrowest, and 1 at their widest."""
    return slack / (shrink + 1e-9) if slack < 0 else min(1.0, slack / (stretch + 1e-9))


def _breaks(slices: Sequence[_Slice], height: float, first_page: int) -> list[int]:
    """A page may start at each slice, on the left (0) or the right (1). The cheapest way to each is kept."""
    best = {(0, first_page % 2): (0.0, 0)}
    for start in range(len(slices)):
        pages = list(_pages_from(start, slices, height))
        for side in (each for each in (0, 1) if (start, each) in best):
            for end, cost in pages:
                cost += best[start, side][0]
                if end < len(slices):
                    cost += slices[end].penalty + slices[end].turn * side
                if cost < best.get((end, 1 - side), (inf,))[0]:
                    best[end, 1 - side] = cost, start
    end, side = min(best.keys() & {(len(slices), 0), (len(slices), 1)}, key=best.__getitem__)
    breaks = [end]
    while breaks[-1]:
        breaks.append(best[breaks[-1], side][1])
        side = 1 - side
    return breaks[::-1]


def _pages_from(start: int, slices: Sequence[_Slice], height: float) -> Iterator[tuple[int, float]]:
    """Each place where a page may end, and what that page costs."""
    natural, shrink, stretch = -slices[start].space, -slices[start].shrink, -slices[start].stretch
    for end in range(start + 1, len(slices) + 1):
        each = slices[end - 1]
        natural += each.space + each.height
        shrink, stretch = shrink + each.shrink, stretch + each.stretch
        ratio = _ratio(height - natural, shrink, stretch)
        if ratio < -1 and end > start + 1:
            return
        hole = max(height - natural - stretch, 0) / height
        if ratio < 0:
            yield end, PAGE + SHRUNK * min(ratio**2, 1)
        elif end == len(slices):
            yield end, PAGE + NEARLY_EMPTY * (bool(start) and natural < LEAST_ON_LAST_PAGE * height)
        elif slices[end].opens or hole * height < slices[end].height:  # Typst fills a page with a paragraph
            yield end, PAGE + STRETCHED * ratio**2 + HOLE * hole**2 + LARGE_HOLE * (hole > LARGEST_HOLE)


def _with_tails_held(slices: list[_Slice], blocks: Sequence[Block], em: float) -> list[_Slice]:
    """The last lines of a section should not stand alone above the next heading."""
    tail = inf
    for index, each in reversed(list(enumerate(slices))):
        if blocks[each.block]["kind"] == "heading":
            tail = 0.0
        elif (tail := tail + each.height) < SHORTEST_TAIL * em:
            slices[index] = each._replace(penalty=each.penalty + SHORT_TAIL)
    return slices


def _slices(
    blocks: Sequence[Block], measures: Sequence[Measured], em: float, page: float
) -> Iterator[_Slice]:
    under_heading = inf
    for index, (block, (height, notes)) in enumerate(zip(blocks, measures, strict=True)):
        space, shrink, stretch = (
            (each * em for each in _space(blocks[index - 1], block)) if index else (0.0, 0.0, 0.0)
        )
        penalty = _penalty(blocks, index) if index else 0
        if block["kind"] != "heading" and under_heading < LEAST_UNDER_HEADING * em:
            penalty += AFTER_RUBRIC
        turn = _turn(blocks, index)
        if block["kind"] != "heading" and under_heading < SHORTEST_TAIL * em:
            turn += TURN_AFTER_OPENING
        under_heading = 0.0 if block["kind"] == "heading" else under_heading + height
        whole = _Slice(index, height + notes, space, shrink, stretch, penalty, turn)
        lines = int(height / (LINE * em) + 0.5)
        if block.get("in_columns"):
            # Two columns are seldom even, so a section is given room for some lines more.
            opens = not (index and blocks[index - 1].get("in_columns"))
            uneven = 2 * LINE * em * opens
            yield whole._replace(
                height=(height + space * (not opens)) / 2 + notes + uneven,
                space=space * opens,
                shrink=0,
                stretch=0,
            )
        elif (
            block["kind"] not in _SPLITTABLE
            or lines < 2 * FEWEST_LINES + 1
            or (block.get("dropcap") and height < page)
        ):
            yield whole
        else:
            edge, middle = FEWEST_LINES * LINE * em, lines - 2 * FEWEST_LINES
            inside = IN_ROW if block["kind"] == "row" else IN_PARAGRAPH
            yield whole._replace(height=height + notes - edge - middle * LINE * em)
            yield from [_Slice(index, LINE * em, penalty=inside, opens=False) for _ in range(middle)]
            yield _Slice(index, edge, penalty=inside, opens=False)


def natural_space(before: Block, block: Block) -> float:
    """In ems."""
    return _space(before, block)[0]


def _space(before: Block, block: Block) -> tuple[float, float, float]:
    """The space above a block, with its shrink and its stretch."""
    kinds = before["kind"], block["kind"]
    if block["kind"] == "system" and block["number"]:
        return 0.0, SYSTEM_SHRINK, SYSTEM_STRETCH
    if _runs_on(before, block):
        return 0.0, ROW_SHRINK, ROW_STRETCH
    if block["kind"] == "heading":
        space = ABOVE_HEADINGS[min(block["level"], len(ABOVE_HEADINGS)) - 1]
    elif before["kind"] == "title":
        space = ABOVE_HEADINGS[1]
    elif (
        before["kind"] in ("heading", "rubric")
        or before.get("leads")
        or _is_translation(before, block)
        or (_is_in_italics(before) and _is_in_italics(block))
    ):
        return CLOSE, CLOSE * SHRINK / 2, CLOSE * STRETCH / 2  # they belong together
    else:
        space = CLOSE if kinds in (("verse", "verse"), ("item", "item"), ("system", "system")) else GAP
    return space, space * SHRINK, space * STRETCH


def _runs_on(before: Block, block: Block) -> bool:
    """The rule between two columns goes on from one block to the next, so the space is inside the block."""
    if before["kind"] == block["kind"] == "row":
        return bool(before["table"] == block["table"])
    return before["kind"] == block["kind"] == "verse" and block["is_parallel"] and bool(before["phrases"])


def _is_translation(before: Block, block: Block) -> bool:
    """It translates the staves above: a verse that has no words of its own, or a paragraph in italics."""
    is_bare_verse = block["kind"] == "verse" and not block["phrases"]
    return before["kind"] == "system" and (is_bare_verse or _is_in_italics(block))


def _is_in_italics(block: Block) -> bool:
    return block["kind"] == "paragraph" and all(
        span.get("italic") for span in block["spans"] if "text" in span
    )


def _penalty(blocks: Sequence[Block], index: int) -> float:
    before, block = blocks[index - 1 : index + 1]
    if before["kind"] in ("heading", "title") or before.get("leads"):
        return AFTER_HEADING
    # A rubric speaks of what follows, unless it ends a section that holds more.
    opens_section = index > 1 and blocks[index - 2]["kind"] == "heading"
    if before["kind"] == "rubric" and (block["kind"] != "heading" or opens_section):
        return AFTER_RUBRIC
    if block["kind"] == "rubric" and (index + 1 == len(blocks) or blocks[index + 1]["kind"] == "heading"):
        return AFTER_RUBRIC
    if block["kind"] == "system":
        if block["number"]:
            is_at_end = block["number"] in (1, block["count"] - 1)
            is_whole = block["count"] <= SHORT_CHANT or block["is_stacked"]  # each verse needs all the staves
            return (
                IN_SHORT_CHANT if is_whole else AT_END_OF_CHANT * is_at_end + IN_WORD * bool(block["in_word"])
            )
        if block["is_psalm"] and _follows_chant(blocks, index):
            return BEFORE_PSALM
        return BEFORE_REPEAT if block["is_repeat"] else 0
    if block["kind"] == "verse":
        if not block["phrases"]:
            return BEFORE_PSALM
        is_first = before["kind"] == "system" or not before["phrases"]
        return BEFORE_LAST_VERSE if block["is_last"] else AT_END_OF_CHANT * is_first
    above = (each for each in reversed(blocks[max(index - _REACH, 0) : index]) if not _is_in_italics(each))
    if not _is_translation(next(above, before), block):
        return 0
    # The break would part an antiphon from its psalm as well.
    return BEFORE_TRANSLATION + BEFORE_PSALM * any(
        each.get("is_psalm") for each in blocks[index + 1 : index + 2]
    )


def _turn(blocks: Sequence[Block], index: int) -> float:
    block = blocks[index]
    if block["kind"] == "system" and block["number"]:
        in_phrase, in_word = bool(block["in_phrase"]), bool(block["in_word"])
        return TURN_IN_CHANT + TURN_IN_PHRASE * in_phrase + TURN_IN_WORD * in_word
    if block["kind"] == "verse":
        return TURN_IN_PSALM if blocks[index - 1].get("phrases") else TURN_FROM_TONE
    return 0


def _follows_chant(blocks: Sequence[Block], index: int) -> bool:
    """An antiphon's translation may stand between it and its psalm."""
    kinds = [block["kind"] for block in blocks[max(index - 2, 0) : index]]
    return kinds[-1] == "system" or kinds == ["system", "paragraph"]


def flow(
    blocks: Sequence[Block], settings: Sequence[Setting], measures: Sequence[Measured], em: float
) -> Iterator[Block]:
    """The blocks with their spaces and breaks. Those that share two columns on one page become one."""
    entries = zip(blocks, settings, measures, strict=True)
    for (in_columns, _), alike in groupby(entries, lambda each: (each[0].get("in_columns"), each[1].page)):
        own = list(alike)
        placed = [block | {"space": setting.space, "new_page": setting.new_page} for block, setting, _ in own]
        if not in_columns:
            yield placed[0]
            for before, block in pairwise(placed):
                yield block | {"space": 0.0, "lead": block["space"]} if _runs_on(before, block) else block
            continue
        spaces = [0.0, *(natural_space(*pair) * em for pair in pairwise(placed))]
        heights = [measure.height + space for (_, _, measure), space in zip(own, spaces, strict=True)]
        whole = [
            height for block, height in zip(placed, heights, strict=True) if block["kind"] not in _SPLITTABLE
        ]
        # The first column ends short by at most what cannot be split, with a heading that stays with it.
        uneven = max(whole, default=0.0) + (FEWEST_LINES + 1) * LINE * em * any(
            each["kind"] != "verse" for each in placed
        )
        inner = [
            block | {"space": space, "new_page": False} for block, space in zip(placed, spaces, strict=True)
        ]
        yield placed[0] | {"kind": "columns", "blocks": inner, "height": (sum(heights) + uneven) / 2}
