"""The notes, signs and bars of one syllable, square or modern."""
