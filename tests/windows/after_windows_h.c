/* A program of version 1, with Windows' headers before and after Hither's. */
#include <windows.h>

#include "../compat/version1.c" /* NOLINT(bugprone-suspicious-include) */

#include <commdlg.h>
#include <shellapi.h>
