"""A chant to another chant: other clefs, one verse of many, stanzas folded, notes joined anew."""
