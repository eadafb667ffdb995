"""The recipe for the shipped language models. Start at `lm.build`."""
