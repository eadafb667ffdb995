"""Train an acoustic model from recordings and their transcripts. Start with `recipe`."""
