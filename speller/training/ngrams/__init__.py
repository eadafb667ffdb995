"""Estimate a trigram model: count, smooth, mix and prune. Start at `estimator.write_arpa`."""
