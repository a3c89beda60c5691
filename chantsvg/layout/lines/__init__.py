"""The passes that turn syllables into justified lines.

    collect   makes one row of `items`, each a piece of music with its texts
    space     gives each item a position on one endless line
    measure   finds how wide a line would be between any two items
    breaks    chooses the cheapest line breaks, at the costs in `penalties`
    finish    settles what had to wait for the breaks
    justify   stretches or shrinks each line to its staff

`accidentals`, `custos` and `long_texts` each hold one rule that several of these passes need.
"""
