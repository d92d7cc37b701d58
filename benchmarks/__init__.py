"""Measurements beside the peers. Run them with ``python start.py benchmark``."""
