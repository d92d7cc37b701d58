# conda env create -f environment.yml
# conda activate consolidation-notebooks
# geolib lab notebooks
#
# The packages are stated once, in pyproject.toml, and pinned in constraints.txt.
name: consolidation-notebooks
channels:
  - conda-forge
dependencies:
  - python=3.13
  - pip
  - pip:
      - -c constraints.txt
      - -e .
