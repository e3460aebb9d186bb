"""One folder for each command, with its public function, its result and its figure."""
