"""New entries for a Hunspell dictionary, from the words of a corpus that it rejects.

The corpus is taken to come from entries that the dictionary lacks, and from noise. An entry is a
stem (`model`) in an inflection class (`classes`), and shows only some of its forms (`sightings`).
`trials` finds the `candidates` that could be behind each of the `unknown` words, and `triage`
weighs the noise that could. `inference` groups the words into families and fits all this to the
corpus, and `proposing` picks an entry and a model for each family.
"""
