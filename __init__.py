"""Name and quantify gas-chromatography peaks without a mass spectrometer."""
