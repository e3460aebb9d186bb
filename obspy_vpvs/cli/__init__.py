"""The obspy-vpvs command: one thin module for each subcommand."""
