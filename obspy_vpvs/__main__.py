"""``python -m obspy_vpvs`` is the obspy-vpvs command."""

import sys

from obspy_vpvs.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
