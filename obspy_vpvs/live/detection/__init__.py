"""From packets to calls: a network of sensors, each with its channels."""
