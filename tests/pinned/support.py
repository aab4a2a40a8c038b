"""A code's result without its working, which takes longer to write than the check takes."""

from tests.punching.support import Outcome, run


def outcome(code, keys, *, units="SI", **options):
    keys = keys | {"options": {code: options}} if options else keys
    return Outcome(run([keys], units=units, codes=[code])[0]["codes"][code])
