#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace dikin {

/// Something that the program tells the user beside the answer.
struct Note {
  enum class Kind {
    Reading,      ///< What the reader assumed.
    Options,      ///< One that has no effect, or was replaced.
    Preparation,  ///< What was done to the problem, or found out about it.
    Convexity,
    Outcome,  ///< Why the run ended as it did.
  };
  enum class Severity {
    Remark,
    Warning,  ///< It casts doubt on the answer.
  };

  std::string text;
  Kind kind = Kind::Preparation;
  Severity severity = Severity::Remark;

  /// As it is shown and printed.
  [[nodiscard]] std::string sentence() const {
    return severity == Severity::Warning ? "Warning: " + text : text;
  }
};

using Notes = std::vector<Note>;

inline void addNotes(Notes& notes, const std::vector<std::string>& texts,
                     Note::Kind kind = Note::Kind::Preparation) {
  for (const std::string& text : texts) notes.push_back({text, kind});
}

inline std::vector<std::string> sentencesOf(const Notes& notes) {
  std::vector<std::string> sentences;
  sentences.reserve(notes.size());
  for (const Note& note : notes) sentences.push_back(note.sentence());
  return sentences;
}

/// The last word on how the problem or its run ended. Empty if it simply reached the optimum.
inline std::string outcomeOf(const Notes& notes) {
  const auto isOutcome = [](const Note& note) { return note.kind == Note::Kind::Outcome; };
  const auto last = std::find_if(notes.rbegin(), notes.rend(), isOutcome);
  return last == notes.rend() ? std::string() : last->sentence();
}

}  // namespace dikin
