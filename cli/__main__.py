"""``python -m chrombank.cli``, for when the script's folder is not on the PATH."""

from .main import run

if __name__ == "__main__":
    run()
