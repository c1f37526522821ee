"""All the forms of a Hunspell dictionary as a minimal acceptor, made without listing them.

`suffixes` turns the entries into continuation classes, `prefixes` is a transducer that is composed
with those, `forms` joins the two and takes out what is forbidden, and `spelling` converts the
result to the way people write.
"""
