"""Lexicons and what analogy makes of them: derivations, extensions, density, clusters, grids."""
