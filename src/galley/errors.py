"""The one exception that bad input raises."""


class GalleyError(Exception):
    """Something the user can mend. The message names the cause and is shown as it stands."""
