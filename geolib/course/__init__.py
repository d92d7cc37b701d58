"""Getting the course to its readers: the `geolib` command and what it runs."""

LARGEST_UPLOAD = 200 * 2**20  # bytes; an uploaded file travels as one websocket message
