"""A language as data: its lexicon, n-grams and trees, and how each is built."""
