"""One identity per compound: names, CAS numbers and structures."""
