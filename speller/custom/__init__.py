"""The user's own packs, made with pip alone: `adapt`, `train` and `build`, one a file."""
