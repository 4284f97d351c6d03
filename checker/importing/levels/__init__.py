"""Gives the imported pipelines their `levels`, from profiles or from the heights in a drawing."""
