"""Measurements of the speech commands, and the recipes of their models."""
