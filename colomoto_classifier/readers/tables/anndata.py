"""An AnnData object or an .h5ad file as a frame. Only the file needs the package anndata."""

import os
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.tables.cells import text_of
from colomoto_classifier.readers.tables.columns import check_size


def is_annotated(source: object) -> bool:
    if isinstance(source, str | os.PathLike):
        return os.fspath(source).lower().endswith(".h5ad")
    return is_instance(source, "anndata", "AnnData")


@contextmanager
def opened_anndata(source: Any) -> Iterator[Any]:
    """Give the object, or that of a file. Its `X` stays on disk, so the file may be of any size."""
    if not isinstance(source, str | os.PathLike):
        yield source
        return
    with located(os.fspath(source)):
        try:
            import anndata  # type: ignore[import-untyped, import-not-found, unused-ignore]

            data = anndata.read_h5ad(os.path.expanduser(source), backed="r")
        except ImportError:
            raise ClassifierError("an .h5ad file needs anndata: pip install anndata") from None
        except FileNotFoundError:
            raise ClassifierError("no such file") from None
        except Exception as error:  # anndata passes on whatever h5py raises
            raise ClassifierError(f"it cannot be read as an .h5ad file ({error})") from error
        with closing(data.file):
            yield data


def annotated_frame(
    data: Any,
    annotations: Sequence[str],
    choose: Callable[[list[str], list[str]], Collection[str]],
) -> pd.DataFrame:
    """Return the variables of `X` that `choose` picks, and after them these columns of `obs`."""
    in_obs = {text_of(name): name for name in data.obs.columns}
    for name in annotations:
        if name not in in_obs:
            known = f"; it has {listing(list(map(excerpt, in_obs))) or 'none'}"
            hint = suggestion(name, list(in_obs)) or known
            raise ClassifierError(f"obs has no column {excerpt(name)}{hint}")
    variables = list(map(text_of, data.var_names))
    frame = _matrix_frame(data, set(choose(variables, list(in_obs))).difference(annotations))
    cells = {name: data.obs[in_obs[name]].to_numpy() for name in annotations}
    return pd.concat([frame, pd.DataFrame(cells, frame.index)], axis="columns")


def _matrix_frame(data: Any, wanted: Collection[str]) -> pd.DataFrame:
    """Return the wanted variables of `X`: only those are made dense, and count for the limits."""
    names = data.var_names
    kept = [k for k, name in enumerate(names) if text_of(name) in wanted]
    try:
        check_size(data.n_obs, len(kept))
    except ClassifierError as error:
        raise ClassifierError(f"{error}: keep only the candidate markers") from None
    if not kept:
        return pd.DataFrame(index=data.obs_names)
    try:
        dense = _dense(data, kept)
    except (ClassifierError, MemoryError):
        raise
    except Exception as error:  # a lazy matrix passes on whatever its file or its tasks raise
        raise ClassifierError(
            f"X of the AnnData object cannot be read ({error}): give the object from to_memory()"
        ) from error
    return pd.DataFrame(dense, data.obs_names, names[kept])


def _dense(data: Any, kept: list[int]) -> NDArray[Any]:
    if (matrix := data.X) is None:
        raise ClassifierError("the AnnData object has no X: put the layer to read there")
    if data.is_view and np.ma.isMaskedArray(getattr(matrix, "base", None)):
        # The X of a view has lost its mask, and from anndata 0.13 on so has that of its copy.
        matrix = data._adata_ref.X[data._oidx][:, data._vidx]
    if len(kept) < data.n_vars:
        matrix = matrix[:, kept]
    # A matrix can be lazy (dask) or on disk, and then turn out to be sparse.
    for method in ("compute", "to_memory", "toarray"):
        if hasattr(matrix, method):
            matrix = getattr(matrix, method)()
    if np.ma.is_masked(matrix):
        return np.where(np.ma.getmaskarray(matrix), np.nan, np.ma.getdata(matrix))
    return np.asarray(matrix)
