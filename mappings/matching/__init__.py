"""Whether two records describe one edition, and how such records become one."""
