# Build from the top of the repository: docker build -f packaging/Dockerfile .
ARG IMAGE_TAG=next
FROM colomoto/colomoto-docker:${IMAGE_TAG}

USER root
COPY pyproject.toml README.md LICENSE /tmp/classifier/
COPY colomoto_classifier /tmp/classifier/colomoto_classifier
# BRiAl comes from sagelib, as in the conda recipe, so pip must not see passagemath.
RUN conda install --yes -c conda-forge 'sagelib>=10.9' && conda clean --all --yes \
    && sed -i '/"passagemath-/d' /tmp/classifier/pyproject.toml \
    && python -m pip install --no-cache-dir "/tmp/classifier[plot]" && rm -rf /tmp/classifier
COPY --chown=user tutorials /notebook/tutorials/colomoto-classifier
USER user

RUN colomoto-classifier find example:cell_fate -p CASP3 --count
