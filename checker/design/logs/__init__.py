"""A logger's file, read into the readings of a hold."""
