"""Other units, as multiples of the metre, kilopascal and year used inside ``geolib``.

Multiply to bring a value in and divide to take it out: ``cv = 0.36 / month``, ``t / day``.
"""

year = 1.0
month = year / 12
day = year / 365.25
hour = day / 24
minute = hour / 60
second = minute / 60

cm = 0.01
mm = 0.001

tonne_per_m2 = 9.80665
"""One tonne-force per square metre, in kPa. One t/m³ is as many kN/m³."""

gamma_w = 9.81
"""Unit weight of water, in kN/m³."""
