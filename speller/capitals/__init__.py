"""Capitals for sentence starts, names and acronyms. Start at `capitaliser.Capitaliser.add_to`."""
