"""The date that goes into 005 and 884."""

import os
from datetime import UTC, date, datetime

from ...formats.messages.errors import UsageError


def default_date() -> date:
    """Today, unless SOURCE_DATE_EPOCH fixes it, as reproducible builds do."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date() if epoch else date.today()
    except (ValueError, OverflowError, OSError) as error:
        raise UsageError(
            f"SOURCE_DATE_EPOCH is {epoch!r}. Set it to seconds since 1970, or unset it."
        ) from error
