"""Drives: their parts, loads, ordered checks and objectives."""
