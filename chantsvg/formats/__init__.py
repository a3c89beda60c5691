"""Text to `Score` and back."""
