"""Sets words to a tone: a psalm's, an introit's, or that of a prayer or a reading.

`text` and `words` read the words. `formulas` reads the notation of the `tones`, and `fitting` fits one
formula to one phrase. Which phrase takes which is decided in `pointing` for psalms, `introits`, and
`recitation` for prayers and readings. `markup` writes the result as text, and `scores` and `columns` put it
under notes.
"""
