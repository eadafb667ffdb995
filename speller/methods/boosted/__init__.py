"""The default method: one pass over a line. Start at `method.py`.

analysis   token → its word and rivals; worked out once, or `precomputed` in the pack
sites      line → the places in doubt, with each contender's fit by the models of context
features   contender → a row of numbers, which `memory` adds to
method     rows → trees, in `tiers` → choices; `grammar` adds its own if asked
"""
