"""Text → `prosody` (phones, durations, pitch) → `voice` (diphones) → samples. See `speaker`."""
