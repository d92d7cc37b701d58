"""Write results so that a failure never destroys an earlier file."""

import csv
import io
import os
import shutil
import uuid
from collections.abc import Iterable
from pathlib import Path


def write_text(path: str | os.PathLike[str], text: str) -> Path:
    """Write ``text`` as UTF-8 and return the path. The file is replaced whole or not at all."""
    return write_bytes(path, text.encode("utf-8"))


def write_bytes(path: str | os.PathLike[str], content: bytes) -> Path:
    """Write ``content`` and return the path. The file is replaced whole or not at all."""
    target = Path(os.path.realpath(Path(path).expanduser()))  # a link keeps pointing at the file
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(13, "it is read-only")
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise type(error)(
            f"Could not save {path}: {error.strerror or error}. Any earlier file is unchanged. "
            "Check that the folder exists and that no other program has the file open."
        ) from error
    finally:
        if draft.exists():
            draft.unlink()
    return Path(path)


def write_csv(
    path: str | os.PathLike[str], header: Iterable[str], rows: Iterable[Iterable[object]]
) -> Path:
    """Write a table that a spreadsheet opens correctly, and return the path.

    Pass numbers as numbers: they keep every digit. ``None`` and NaN are left blank. Text that a
    spreadsheet would run as a formula gets a leading apostrophe. The byte-order mark makes Excel
    read the file as UTF-8.
    """
    table = io.StringIO()
    writer = csv.writer(table)
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return write_text(path, "\ufeff" + table.getvalue())


def _cell(value: object) -> str:
    if isinstance(value, str):
        runs = value.lstrip().startswith(tuple("=+-@")) or value.startswith(("\t", "\r"))
        return "'" + value if runs else value
    return "" if value is None or value != value else str(value)
