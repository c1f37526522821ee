"""Work cut into chunks and run in order, here or on workers."""

from analogy_fst.jobs.chunks import chunked, run_chunks

__all__ = ["chunked", "run_chunks"]
