"""`help()` stands on its own for every public function and member."""

import inspect
import re

import pytest

import colomoto_classifier as cc


def public():
    for name in cc.__all__:
        yield name, (value := getattr(cc, name))
        if inspect.isclass(value) and not issubclass(value, BaseException):
            for own, member in vars(value).items():
                if not own.startswith("_") and (
                    inspect.isfunction(member) or hasattr(member, "__get__")
                ):
                    yield f"{name}.{own}", member


PUBLIC = dict(public())


@pytest.mark.parametrize("name", PUBLIC)
def test_it_is_explained_with_all_its_parameters(name):
    text = inspect.cleandoc(PUBLIC[name].__doc__ or "")
    assert text
    if inspect.isfunction(PUBLIC[name]):
        signature = inspect.signature(PUBLIC[name])
        entries = re.findall(r"^([\w, ]+)\n ", text.partition("Parameters\n---")[2], re.M)
        assert set(signature.parameters) - {"self"} <= set(", ".join(entries).split(", "))
        assert "collections.abc" not in str(signature)
