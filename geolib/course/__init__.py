"""Getting the course to its readers: the `geolib` command and what it runs."""
