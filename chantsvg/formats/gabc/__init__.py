"""gabc, the notation of the Gregorio project."""
