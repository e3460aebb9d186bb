"""QuakeML at the speed of the XML parser: reading picks, and adding comments without loss."""
