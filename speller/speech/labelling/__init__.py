"""Where each phone of a recording starts and ends. Start with `labeller.label`."""
