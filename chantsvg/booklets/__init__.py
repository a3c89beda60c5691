"""From Markdown to a printed booklet.

markdown-it-py reads the Markdown, which becomes plain data; chant is engraved as one picture a system;
and Typst makes the pages from that data, with template.typ.
"""
