"""The expression language: a whitelisted Python syntax, typed when it is compiled."""
