"""Readers of a pack's files. Start at `pack.Pack`; `speller.training` writes them."""
