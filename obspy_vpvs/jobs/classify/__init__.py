"""P or S from three-component waveforms, and training a model for that."""
