"""`check import --update`: merges what changed in the source into a design that was edited since.

Three versions meet: the `base`, as the source was last imported; the `new` import; and the `typed` design.
"""
