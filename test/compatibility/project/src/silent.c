/* strlint-disable-file */
const char *silent = "\x1B4 \q";
