# conda build -c colomoto -c potassco -c daemontus -c conda-forge packaging/conda
{% set source = load_file_regex(load_file="colomoto_classifier/__init__.py", regex_pattern='__version__ = "(.+)"') %}

package:
  name: colomoto-classifier
  version: "{{ source.group(1) }}"

source:
  path: ../..

build:
  noarch: python
  number: 0
  script: "{{ PYTHON }} -m pip install . --no-deps --no-build-isolation"
  entry_points:
    - colomoto-classifier = colomoto_classifier.cli:main

requirements:
  host:
    - python >=3.11
    - pip
    - setuptools >=77
  run:
    - python >=3.11
    - biodivine_aeon >=1.2.3
    - colomoto_jupyter >=0.9.2
    - matplotlib-base >=3.10
    - mpbn <5,>=4.3
    - networkx >=3.4.2
    - numpy >=2.2
    - openpyxl >=3.1.5
    - pandas >=2.2.3
    - passagemath-brial >=10.8.13
    - passagemath-environment >=10.8.13
    - psutil >=6.1
    - python-sat >=1.8.dev24
    - tqdm >=4.67

test:
  imports:
    - colomoto_classifier
  commands:
    - colomoto-classifier find example:cell_fate -p CASP3 --count

about:
  summary: Every minimal set of components that tells the phenotypes of a logical model apart
  license: GPL-3.0-or-later
  license_file: LICENSE
