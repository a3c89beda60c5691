"""Turns a `Score` into a `Page`. Lengths are in staff spaces, with y up from the bottom line."""
