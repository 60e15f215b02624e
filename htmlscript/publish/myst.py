"""What the MyST plugin runs with `-m`. Books keep their own copies of that plugin."""

from .books.myst import *  # noqa: F403
from .books.myst import main

if __name__ == "__main__":
    main()
