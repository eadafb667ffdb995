"""What the selectors know about a candidate: the paper's 14 features, and the extended set."""
