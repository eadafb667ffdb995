"""Speed and memory beside symspellpy. Start at `benchmark`."""
