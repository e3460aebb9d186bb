"""Where packets come from: a SeedLink server or stored files."""
