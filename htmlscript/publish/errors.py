"""What can go wrong while publishing."""


class PrerenderError(Exception):
    """An output could not be drawn. The message is for the user, and names the cause."""


class BrowserError(PrerenderError):
    """Nothing can be drawn, since there is no browser to do it."""
