"""Cuts the start off a styled text, for the initial and for the numbers of verses."""

from ...model.text import Run, Text


def cut(text: Text, count: int) -> tuple[Text, Text]:
    """Returns the first `count` characters, and the rest."""
    for index, run in enumerate(text):
        if count == 0:
            return text[:index], text[index:]
        if count < len(run.text):
            # Half of a special character is no longer that character.
            head = Run(run.text[:count], run.look, space=run.space)
            tail = Run(run.text[count:], run.look, protrusion=run.protrusion)
            return (*text[:index], head), (tail, *text[index + 1 :])
        count -= len(run.text)
    return text, ()
