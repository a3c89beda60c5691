"""The one error that writing a picture raises."""


class OutputError(ValueError):
    """The picture cannot be written in the way that was asked for."""
