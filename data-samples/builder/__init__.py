"""What build.py makes the sample catalogue from."""
