"""Sets the text of a psalm to a tone.

`text` reads the verses, and `words` their syllables and stresses. `tones` is the table of tones, which
`naming` and `antiphons` choose from. `pointing` fits each verse to the tone's `formulas`. `markup` writes the
result as text, and `scores` under notes, with `columns` for the stacked layout.
"""
