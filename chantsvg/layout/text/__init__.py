"""The setting of words: letters, vowels and centring, hyphens."""
