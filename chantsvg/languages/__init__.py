"""The syllables and the stress of plain words, with a module for each language."""
