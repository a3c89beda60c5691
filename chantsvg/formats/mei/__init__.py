"""Writes MEI 5.1 Neumes, the format in which musicologists archive chant."""
