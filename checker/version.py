NAME = "pipe-design-check"
__version__ = "1.0.0"
