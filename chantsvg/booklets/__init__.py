"""From Markdown to a printed booklet.

markdown-it-py reads the Markdown (`syntax`), which becomes blocks of plain data (`manuscript`); chant is
engraved as one picture a system (`chants`); `makeup` chooses the page breaks; and Typst sets the pages with
template.typ.
"""
