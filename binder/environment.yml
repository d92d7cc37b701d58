# Binder ignores ../environment.yml when this folder exists. Paths start from this folder.
channels:
  - conda-forge
dependencies:
  - python=3.13
  - pip
  - pip:
      - -c ../constraints.txt
      - -e ..[binder]
