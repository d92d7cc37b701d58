"""What pytest loads before its plugins: nbval's imports would build the slow grammar."""

from geolib.course.cli import skip_slow_grammar

skip_slow_grammar()
