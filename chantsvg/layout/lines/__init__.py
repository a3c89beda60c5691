"""The passes along the line: collecting, spacing, breaking and justifying.

Whether two syllables of a word join, or stand apart with a hyphen, is decided in `tracks`, and
whether a line ends with a custos in `custos`. Where a line may break is told by `penalties`, with the
help of `figures`, `cues` and `long_texts`.
"""
