#include <iostream>

#include "app/commands.h"
#include "core/lesson/mark_sheet.h"

namespace dikin {

int marksCommand(const Arguments& arguments) {
  constexpr int kExitSomeLeftOut = 1;
  if (arguments.files().isEmpty()) throw UsageError("marks needs at least one hand-in, or a folder of them");

  MarkSheet sheet;
  for (const QString& file : arguments.files()) sheet.collect(file.toStdU16String());
  for (const auto* notes : {&sheet.failures(), &sheet.warnings()}) {
    for (const MarkSheet::Note& note : *notes)
      reportAt(QString::fromStdString(note.file), note.place, note.text);
  }
  if (sheet.rowCount() == 0) return kExitBadInput;

  std::cout << sheet.csv(CsvStyle::Standard);
  if (!sheet.failures().empty()) return kExitSomeLeftOut;
  return kExitSuccess;
}

}  // namespace dikin
