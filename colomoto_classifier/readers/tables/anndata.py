"""An AnnData object as a frame. Only its attributes are used, so anndata is never imported."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.tables.cells import text_of
from colomoto_classifier.readers.tables.columns import check_size


def matrix_frame(data: Any, wanted: Collection[str]) -> pd.DataFrame:
    """Return the wanted variables of `X`: only those are made dense, and count for the limits."""
    matrix, names = data.X, data.var_names
    if matrix is None:
        raise ClassifierError("the AnnData object has no X: put the layer to read there")
    kept = [k for k, name in enumerate(names) if text_of(name) in wanted]
    try:
        check_size(data.n_obs, len(kept))
    except ClassifierError as error:
        raise ClassifierError(f"{error}: keep only the candidate markers") from None
    if kept and len(kept) < len(names):
        matrix = matrix[:, kept]
    if hasattr(matrix, "to_memory"):
        matrix = matrix.to_memory()
    if not kept:
        return pd.DataFrame(index=data.obs_names)
    dense = matrix.toarray() if hasattr(matrix, "toarray") else np.asarray(matrix)
    return pd.DataFrame(dense, data.obs_names, names[kept])
