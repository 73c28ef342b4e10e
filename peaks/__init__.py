"""From a trace to peaks to retention indices, and column performance."""
