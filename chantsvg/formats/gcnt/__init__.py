"""GCNT: chant in a TOML file, with notes as numbered places on the staff."""
