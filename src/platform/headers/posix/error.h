#ifndef __MODEL_ERROR_H
#define __MODEL_ERROR_H

void error(int, int, const char *, ...);
void error_at_line(int, int, const char *, unsigned int, const char *, ...);

#endif
