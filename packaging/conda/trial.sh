#!/usr/bin/env bash
# Build the conda package, install it beside conda-forge's sagelib, and run the tests on it.
# Usage: trial.sh FOLDER [pytest options]. A second run reuses the environments in FOLDER.
set -euo pipefail
mkdir -p "$1"
folder=$(cd "$1" && pwd)
shift
cd "$(dirname "$0")/../.."

# The image takes the first three from other channels. The last two were not found on conda-forge
# in the versions needed. This trial takes all from PyPI.
not_on_conda_forge='biodivine_aeon|colomoto_jupyter|mpbn|python-calamine|python-sat'

provide() {
    local prefix=$folder/$1 action=create
    shift
    if [ -d "$prefix/conda-meta" ]; then action=install; fi
    micromamba "$action" --yes --prefix "$prefix" --override-channels -c conda-forge "$@"
}
in_env() {
    micromamba run --prefix "$folder/env" "$@"
}
image_versions() {
    grep -E "^(${1//_/-})==" packaging/image-requirements.txt
}

# conda-build copies its whole source folder, so give it one without virtual environments.
rm -rf "$folder/source" "$folder/channel"
mkdir "$folder/source" "$folder/channel"
git ls-files -z --cached --others --exclude-standard | tar --null -T - -cf - | tar -xf - -C "$folder/source"
cd "$folder/source"

# conda-build's own test would need all channels, so the recipe's command is run further down.
provide builder conda-build
micromamba run --prefix "$folder/builder" conda-build packaging/conda --no-test --no-anaconda-upload \
    --override-channels -c conda-forge --croot "$folder/build" --output-folder "$folder/channel"

required=$(sed -n '/^  run:/,/^$/s/^    - //p' packaging/conda/meta.yaml | tr -d ' ')
provide env python=3.12 pip $(grep -vE "^($not_on_conda_forge)" <<<"$required") $(image_versions boolean.py)
# The package is installed by its path, which leaves its dependencies alone.
rm -rf "$folder"/env/conda-meta/colomoto-classifier-* "$folder"/env/lib/python3.12/site-packages/colomoto_classifier*
CONDA_PKGS_DIRS=$folder/channel/cache provide env "$folder"/channel/noarch/colomoto-classifier-*.conda

# From here on only the installed package can be imported.
rm -r colomoto_classifier
# mpbn 4.3 imports pyeda without declaring it.
in_env python -m pip install --quiet 'colomoto-classifier[test]' pyeda \
    $(image_versions "$not_on_conda_forge|algorecell-types|clingo|ginsim|pyboolnet")
if in_env python -m pip list | grep passagemath; then
    echo "pip has installed passagemath over SageMath" >&2
    exit 1
fi
in_env colomoto-classifier find example:cell_fate -p CASP3 --count
in_env python -m pytest "$@"
