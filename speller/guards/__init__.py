"""Know what is not a misspelling, whichever method proposes to change it. Start at `review`.

- `offers` drops the candidates that no correction may be;
- `codes`, `deliberate`, `right_words` and `coinages` hold a veto for each kind of text that stays;
- `foreign` finds the stretches in another language;
- `repairs` adds the few corrections that no method sees.

The facts about each language are in `tables/`.
"""
