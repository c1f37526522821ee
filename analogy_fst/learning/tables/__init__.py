"""Whole inflection tables, as a grammar would print them.

A lemma's candidates are the tables that it has in each class of the examples (`models`), and those
that a beam search puts together cell by cell (`search`), keeping to what the cells imply of each
other (`implications`). A shared network then ranks whole tables (`choosing`).
"""
