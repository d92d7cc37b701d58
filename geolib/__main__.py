"""`python -m geolib` is the `geolib` command."""

import sys

from geolib.course.cli import main

if __name__ == "__main__":
    sys.exit(main())
