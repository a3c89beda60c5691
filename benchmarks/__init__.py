"""Measures chantsvg beside other engravers. `python -m benchmarks --help` says how."""
