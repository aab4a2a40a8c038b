"""`slabcheck deflect`"""

from functools import partial
from typing import Annotated

import typer

from slabcheck import jobs
from slabcheck.cli import options
from slabcheck.cli.batch import Job
from slabcheck.cli.checking import checking
from slabcheck.inputs.folders import Kind

Design = Annotated[
    bool, typer.Option("--design", help="Propose bars that pass every check, as TOML to paste.")
]


@checking(Kind.DEFLECT)
def deflect(code: options.Codes = None, design: Design = False) -> Job:
    """Check slab panels for strength, cracking and long-term deflection.

    \b
    Examples:
      slabcheck deflect slab.toml
      slabcheck deflect slab.toml --explain S1 --code gb50010
      slabcheck deflect slab.toml --design
      slabcheck deflect slab.toml -o results.json
    """
    return partial(jobs.deflect, codes=code, design=design)
