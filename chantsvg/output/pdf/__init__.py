"""Writes a `Page` as PDF, through ReportLab."""
