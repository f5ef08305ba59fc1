"""Describes what programs and themes rely on, in a form that can be compared with a release's."""

import dataclasses
import inspect
import io
import re
from contextlib import redirect_stdout, suppress

import msgspec.inspect

import publisher
from publisher.cli.commands import run
from publisher.settings import Settings


def parameters(name):
    """The parameters of an exported name, as "name", "*name" if keyword-only, or "name=default"."""

    def shown(parameter):
        default = parameter.default
        value = "" if default is parameter.empty else "=..." if callable(default) else f"={default!r}"
        return ("*" if parameter.kind is parameter.KEYWORD_ONLY else "") + parameter.name + value

    with suppress(ValueError):  # an exception without a constructor of its own has no signature
        return [
            shown(parameter) for parameter in inspect.signature(getattr(publisher, name)).parameters.values()
        ]
    return []


def attributes(name):
    """The public attributes of an exported class, and the names of its base classes."""
    exported = getattr(publisher, name)
    if not inspect.isclass(exported):
        return []
    fields = (
        [field.name for field in dataclasses.fields(exported)] if dataclasses.is_dataclass(exported) else []
    )
    bases = [base.__name__ for base in exported.__mro__[1:] if base.__name__ in publisher.__all__]
    own = [
        attribute for attribute in dir(exported) if attribute[0] != "_" and not hasattr(Exception, attribute)
    ]
    return sorted({*fields, *own, *bases})


def flags(command):
    with redirect_stdout(io.StringIO()) as said, suppress(SystemExit):
        run([command, "--help"])
    return sorted(set(re.findall(r"(?<![\w-])(?:--[a-z-]+|-[a-z]\b)", said.getvalue())))


def settings(table=None, prefix=""):
    """Yield each setting's name, "name=default", and "name:choice" for each of its choices."""
    for field in (table or msgspec.inspect.type_info(Settings)).fields:
        name, kind = prefix + field.encode_name, getattr(field.type, "item_type", field.type)
        yield name
        if isinstance(kind, msgspec.inspect.StructType):
            yield from settings(kind, f"{name}.")
        elif field.default is not msgspec.NODEFAULT:
            yield f"{name}={field.default!r}"
        yield from (f"{name}:{choice}" for choice in getattr(kind, "values", ()))


def context_probe(template, paths):
    """A template that prints each path that it can follow. In a path, "[]" stands for a list's items."""

    def probe(path):
        value, opening, closing = "", "", ""
        for depth, step in enumerate(re.findall(r"\.?\w+|\[\d*\]", path)):
            if step == "[]":
                opening += f"{{% for item{depth} in {value} %}}"
                value, closing = f"item{depth}", "{% endfor %}" + closing
            else:
                value += step
                opening, closing = f"{opening}{{% if {value} is defined %}}", "{% endif %}" + closing
        return f"{opening}<<{template} {path}>>{closing}"

    return "\n".join(map(probe, paths))
