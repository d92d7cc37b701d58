"""Users' tables in, results out.

Each reader takes a path or an open file (CSV, TSV, XLSX or AGS4) and returns metres, kPa and
years, with ``.notes`` on how the file was read. What a file leaves open raises ``FileError``,
whose message names the argument that settles it.
"""

from .ags import list_specimens
from .compression import Compression, read_compression
from .layers import read_layers
from .readings import Readings, read_plate, read_readings
from .source import FileError

__all__ = [
    "Compression",
    "FileError",
    "Readings",
    "list_specimens",
    "read_compression",
    "read_layers",
    "read_plate",
    "read_readings",
]
