"""Adapters that put chant into other tools' pages."""
