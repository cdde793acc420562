#include <windows.h>
#include <strsafe.h>

void describe(char *text, DWORD code, double share, size_t size)
{
    wsprintfA(text, "%f", share); // invalid
    wsprintfA(text, "%lu, %Iu, %ws", code, size, L"wide");
    StringCchPrintfExA(text, 64, NULL, NULL, 0, "%s", code); // type-mismatch
    StringCchPrintfExA(text, 64, NULL, NULL, 0, "%lu, %f", code, share);
}
