"""The paper's methods I to III: `frequency`, `soundex` and `gpm`. They mend non-words only."""
