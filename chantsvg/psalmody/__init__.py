"""Sets words to a tone: `text` and `words` read them, `pointing` fits them to one of the `tones`, and
`markup` writes the result as text, or `scores` under notes."""
