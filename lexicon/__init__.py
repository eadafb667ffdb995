"""The recipe and the curated lists of each shipped lexicon. Start at `lexicon.build`."""
