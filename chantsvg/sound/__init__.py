"""When each note sounds, and how: one `timeline` serves `midi`, `wav` and the browser's `player`."""
