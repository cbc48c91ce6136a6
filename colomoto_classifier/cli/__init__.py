"""The `colomoto-classifier` command. Results go to standard output, all else to standard error."""

import io
import os
import sys
import warnings
from collections.abc import Sequence

from colomoto_classifier.cli.command import PROGRAM, Status, say
from colomoto_classifier.cli.parser import build_parser
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.messages import Spelling


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Names such as NFκB must come out whole in any locale.
        sys.stdout.reconfigure(encoding="utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("always", ClassifierWarning)
        warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
        try:
            Spelling.as_flags = True
            options = build_parser(PROGRAM).parse_args(arguments)
            status: Status = options.run(options)
            sys.stdout.flush()
        except ClassifierError as error:
            say(f"error: {error}")
            return Status.USER_ERROR
        except KeyboardInterrupt:
            return Status.INTERRUPTED
        except BrokenPipeError:
            # The reader has gone, as after `| head`; Python must not try to flush again on exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return Status.BROKEN_PIPE
        finally:
            Spelling.as_flags = False
    return status
