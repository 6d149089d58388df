"""Sizes past which input is rejected. They lie far above real data, and keep memory bounded."""

MAX_RECORD = 8 << 20  # also the limit on a line; the largest record seen in a real file has 1.1 MB
MAX_BLOCK = 2 << 20  # stored or decompressed; the emulator Hercules has the same limit
MAX_WRAPPERS = 3  # zip, tar, gzip, bzip2 or xz, one inside another
MAX_MEMBERS = 10_000  # files in an archive
MAX_SOURCE_FINDINGS = 1_000  # listed for one source; findings about records have no limit
MAX_WORKBOOK = 1 << 30  # a sheet in xlsx, unpacked
MAX_ISIS_RECORDS = (1 << 24) - 1  # in a base; ISIS has the same limit
