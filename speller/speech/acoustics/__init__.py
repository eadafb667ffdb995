"""What labelling and recognition share: samples → `features` → `model` → `search` → phones."""
