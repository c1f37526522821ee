"""Extend every word list of a folder: python scripts/extend_folder.py FOLDER RESULTS --top 500"""

from analogy_fst.cli.folder import extend_folder

if __name__ == "__main__":
    extend_folder()
