"""What the command writes besides its calls: QuakeML files and the status line."""
