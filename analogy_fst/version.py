"""The release's number. Checkpoints and Dask workers compare it, so it changes with the answers."""

__version__ = "0.4.0"
