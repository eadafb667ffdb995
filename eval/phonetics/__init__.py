"""Transcriptions against references, and the recipes of the small models behind them."""
