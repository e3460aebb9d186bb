"""The science: arrays in, frozen results out. No ObsPy, no files, no plotting."""
