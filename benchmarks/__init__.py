"""Measures chantsvg beside Exsurge. `python -m benchmarks --help` says how."""
