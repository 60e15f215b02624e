"""What can go wrong while publishing."""

from .._format.limits import check_stored


class PrerenderError(Exception):
    """An output could not be drawn. The message is for the user, and names the cause."""


class BrowserError(PrerenderError):
    """Nothing can be drawn, since there is no browser to do it."""


def check_limits(payload: object) -> None:
    """Raises `PrerenderError` past one of the format's limits, before a browser has to say so."""
    try:
        check_stored(payload)
    except ValueError as error:
        raise PrerenderError(str(error)) from None
