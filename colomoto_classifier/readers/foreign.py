"""Recognise the objects of other tools without importing them, which is slow or starts a JVM."""

import sys


def is_instance(value: object, module: str, class_name: str) -> bool:
    # An object of a class cannot exist before its module is loaded.
    cls = getattr(sys.modules.get(module), class_name, None)
    return cls is not None and isinstance(value, cls)
