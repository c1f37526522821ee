"""Every reader and writer of users' files. Text is decoded and normalised here, on the way in."""
