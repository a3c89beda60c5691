"""Modern notation, as hymnals print chant: round heads on five lines, and a slur over each neume."""
