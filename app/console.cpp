#include "app/console.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <cstdio>
#endif

namespace dikin {

void prepareConsole() {
#ifdef _WIN32
  // In text mode, the \r\n that ends a row of CSV would become \r\r\n.
  _setmode(_fileno(stdout), _O_BINARY);
  SetConsoleOutputCP(CP_UTF8);

  // A console that no shell shares was opened by a double click, and would only stand behind the window.
  DWORD process = 0;
  if (GetConsoleProcessList(&process, 1) == 1) FreeConsole();
#endif
}

}  // namespace dikin
