"""The `colomoto-classifier` command. Results go to standard output, all else to standard error."""

import errno
import io
import os
import sys
import traceback
import warnings
from collections.abc import Sequence

from colomoto_classifier.cli.command import PROGRAM, Status, discard, say
from colomoto_classifier.cli.parser import build_parser
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.messages import Spelling
from colomoto_classifier.worker.bar import Bar

_OF_WRITING = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF}


def main(arguments: Sequence[str] | None = None) -> int:
    # Without a standard error, `print` would send the messages to the output.
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    if sys.stdout is None:
        say("error: the output cannot be written, as standard output is closed")
        return Status.SYSTEM_FAILURE
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Names such as NFκB must come out whole in any locale.
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        return _run(arguments)
    except ClassifierError as error:
        say(f"error: {error}")
        return Status.USER_ERROR
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as after `| head`.
        discard(sys.stdout)
        return Status.BROKEN_PIPE
    except OSError as error:
        cause = (
            "the output cannot be written" if error.errno in _OF_WRITING else "the system failed"
        )
        say(f"error: {cause} ({error.strerror or error})")
        discard(sys.stdout)
    except Exception:
        # Python's own status for this would read as 'the panel is not enough'.
        traceback.print_exc()
    return Status.SYSTEM_FAILURE


def _run(arguments: Sequence[str] | None) -> Status:
    with warnings.catch_warnings():
        warnings.simplefilter("always", ClassifierWarning)
        warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
        Spelling.as_flags, Bar.tell = True, say
        try:
            options = build_parser(PROGRAM).parse_args(arguments)
            status: Status = options.run(options)
        finally:
            Spelling.as_flags, Bar.tell = False, None
            sys.stdout.flush()
    return status
