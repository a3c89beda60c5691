"""What a chant is. This package imports nothing else of ours."""
