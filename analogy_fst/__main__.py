"""`python -m analogy_fst` is the `analogy` command."""

from analogy_fst.cli import main

if __name__ == "__main__":
    main()
