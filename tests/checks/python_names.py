"""Prints each public name of the package agnesi, and each parameter with its place and its default."""
import inspect

import agnesi


def describe(name, value):
    print(name)
    if inspect.isfunction(value):
        for place, parameter in enumerate(inspect.signature(value).parameters.values()):
            where = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else place
            print(name, where, parameter.name, repr(parameter.default))
    elif inspect.isclass(value):
        for member in {*dir(value), *getattr(value, "__dataclass_fields__", ())}:
            if not member.startswith("_"):
                describe(f"{name}.{member}", getattr(value, member, None))


for public in agnesi.__all__:
    describe(public, getattr(agnesi, public))
