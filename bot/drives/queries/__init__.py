"""Reading a drive. Nothing here changes one."""
