"""Reads the TeX of chant sources for what it would print. Nothing is ever run, and no score opens a file.

tokens.py       cuts TeX into tokens, and takes arguments and quantities off them
definitions.py  reads definitions, and holds what they define
conditions.py   chooses the branch of a conditional
book.py         turns the options `macros` and `macro_file` into definitions
symbols.py      the commands that print a character
commands.py     the other commands of LaTeX and of Gregorio
colours.py      tells the colour of rubrics from that of words
reader.py       expands macros and prints
"""
