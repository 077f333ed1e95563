#pragma once

#include "core/lesson/marking.h"

// The file in which a student hands in their answers. It is a CSV with one row for each question.

namespace dikin {

/// Follows the question of an answer that was given before the lesson's author changed that question.
inline constexpr std::string_view kEarlierVersion = " (an earlier version)";

struct HandedInAnswer {
  std::string lesson;
  StepRecord record;
  /// What the file says, if it is read. A lecturer may have typed it there.
  std::optional<double> score;
};

struct HandIn {
  std::string student;  ///< This and the date are empty in the files of version 0.2.0.
  std::string date;
  std::vector<HandedInAnswer> answers;
};

/// In UTF-8 with a byte order mark.
std::string handInCsv(const HandIn& handIn);

/// Also reads a file that a spreadsheet has saved again, with another separator or encoding, or with its
/// columns in another order. Throws InputError.
HandIn readHandIn(std::string_view bytes);

}  // namespace dikin
