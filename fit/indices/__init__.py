"""Reference indices that are converted, estimated or moved to a temperature."""
