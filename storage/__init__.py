"""Files, local or remote. The only code that deletes, renames or replaces one."""
