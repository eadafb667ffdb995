"""Thin commands over the library. `app.py` lists them."""
