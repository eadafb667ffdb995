"""Tokens with offsets, protected spans and letter case."""
