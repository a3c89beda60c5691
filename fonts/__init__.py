"""The source of the chant font. `python -m fonts.build` builds it and its specimen."""
