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
  script:
    # BRiAl comes from sagelib here. If the metadata asked for passagemath, a later pip command
    # could install it over sagelib, which breaks both.
    - sed -i.bak '/"passagemath-/d' pyproject.toml
    - "{{ PYTHON }} -m pip install . --no-deps --no-build-isolation"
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
    - charset-normalizer >=3.4
    - colomoto_jupyter >=0.9.2
    - loky >=3.4.1
    - matplotlib-base >=3.10
    - mpbn <5,>=4.3
    - networkx >=3.4.2
    - numpy >=2.2
    - pandas >=2.2.3
    - psutil >=6.1
    - python-calamine >=0.12
    - python-sat >=1.8.dev24
    - sagelib >=10.9
    - tabulate >=0.9
    - tqdm >=4.67
    - xlrd >=2.0.1

test:
  imports:
    - colomoto_classifier
  commands:
    - colomoto-classifier find example:cell_fate -p CASP3 --count

about:
  summary: Every minimal set of components that tells the phenotypes of a logical model apart
  license: GPL-3.0-or-later
  license_file: LICENSE
