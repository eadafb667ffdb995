"""Spelling correction for user-generated text."""
