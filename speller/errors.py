"""The errors that bad input raises. Each message names the cause and what to do about it."""


class SpellerError(Exception):
    """Base of every error that this package raises on purpose."""


class OptionError(SpellerError, ValueError):
    """An argument has a value that is not among the valid ones."""


class InputError(SpellerError, ValueError):
    """A user's file cannot be read as what it should be."""


class InputWarning(UserWarning):
    """Input was read in one way, and may have been meant in another."""


class PackError(SpellerError):
    """A pack is missing, damaged or of a newer format."""
