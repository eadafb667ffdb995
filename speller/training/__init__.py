"""All that builds a pack or a part of one. Start at `adapt`, `train` or `build`, one a file."""
