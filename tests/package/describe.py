"""Run in the installed package: print each method's arguments and their defaults as JSON."""

import inspect
import json

import gwnet

signatures = {at: inspect.signature(getattr(gwnet, at)) for at in gwnet.__all__ if at.islower()}
described = {
    name: {
        each.name: None if each.default is each.empty else each.default
        for each in signature.parameters.values()
    }
    for name, signature in signatures.items()
    if signature.return_annotation == "Result"
}
print(json.dumps(described))
