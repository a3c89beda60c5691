"""Reads gabc. The grammar stands at the top of the package above, and each rule is a function here."""
