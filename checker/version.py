NAME = "pipe-design-check"
__version__ = "1.1.0"
