"""Charts as SVG that is drawn here, so that it shows and prints without a script."""
