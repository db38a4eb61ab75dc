"""`python -m planarcert`."""

import sys

from planarcert.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
