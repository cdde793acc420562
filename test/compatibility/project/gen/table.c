const char *generated = "\x1B4";
