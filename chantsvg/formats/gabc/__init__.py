"""gabc, the notation of the Gregorio project.

It is read by recursive descent. Each rule below is a function of the same name, in the module of `read`
that is named above it. A rule goes on after a fault, so that one pass finds them all.

score.py
    score       = [ headers ] { syllable }
    syllable    = verses "(" music ")"

verses.py
    verses      = text { "|" text }

headers.py
    headers     = { comment | header } "%%"
    header      = name ":" value ( ";" | ";;" )

text.py
    text        = content
    content     = { item }
    item        = words | "$" character | tex_letter | tag | centre | enclosed | translation
    tex_letter  = backslash ( accent letter | ligature )
    tag         = styled | "<clear>" | protrusion
    styled      = "<" style ">" content "</" style ">"
    centre      = "{" content "}"
    protrusion  = "<pr" [ ":" number ] ">"
    enclosed    = special | verbatim | above
    special     = "<sp>" name "</sp>"
    verbatim    = "<v>" TeX "</v>"
    above       = "<alt>" ( content | TeX ) "</alt>"
    translation = "[" ( content | TeX ) "]" | "[/]"

music.py
    music       = { run | fusion | separator }
    fusion      = "@[" run music "]"
    separator   = space | blanks | bar | clef | custos | line_break | control | overlay | nabc
    overlay     = "{" music "}"
    nabc        = "|" code { "|" code } [ "|" ]

runs.py
    run         = { note | fuse | mark | "!" | "/0" | "/!" | "[[" | "]]" }
    note        = [ "-" ] pitch { suffix }
    fuse        = "@"
    mark        = "[" name [ ":" argument ] "]" { suffix }

signs.py
    space       = [ "!" ] ( "/" | "//" | " " | "/[" number "]" )
    bar         = ( "`" | "^" | "," | ";" | ":" | "::" ) [ digit ] [ "?" ] { "'" | "_" }
    clef        = ( "c" | "f" ) [ "b" ] line [ "@" clef ]
    custos      = "z0" | pitch "+"
    line_break  = ( "z" | "Z" ) [ "+" | "-" ]
    control     = "[nocustos]" | "<nlba>" | "</nlba>"

A style may run on over several syllables, and may overlap another. A comment runs from % to the end
of its line, and may stand between any two tokens.
"""
