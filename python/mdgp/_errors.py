"""The exceptions that users catch."""


class InputError(ValueError):
    """An argument or a file is not usable. The message gives the value and the remedy."""

    __module__ = "mdgp"


class InfeasibleError(ValueError):
    """The sizes or rules cannot be met. The message says which, and whether that is proven."""

    __module__ = "mdgp"
