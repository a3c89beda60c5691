"""Prepares what Typst needs to set chant on its pages: pictures and fonts."""
