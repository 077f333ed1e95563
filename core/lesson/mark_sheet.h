#pragma once

#include <filesystem>
#include <map>
#include <tuple>

#include "core/lesson/hand_in.h"
#include "core/report/csv_writer.h"

namespace dikin {

/// Many hand-ins as one table, with a row for each student and a column for each question.
class MarkSheet {
 public:
  struct Note {
    std::string file;
    SourcePlace place;
    std::string text;
  };

  /// Adds a hand-in, or all the files in a folder and the folders below it. A file that cannot be read
  /// becomes one of the `failures`, and does not stop the rest.
  void collect(const std::filesystem::path& fileOrFolder);
  /// A student's hand-ins share a row, unless they answer the same lesson.
  void add(const std::string& file, const HandIn& handIn);

  [[nodiscard]] std::size_t rowCount() const { return rows_.size(); }
  [[nodiscard]] const std::vector<Note>& failures() const { return failures_; }
  /// About files that are in the table, but that the lecturer should look at.
  [[nodiscard]] const std::vector<Note>& warnings() const { return warnings_; }
  [[nodiscard]] std::string csv(CsvStyle style) const;

 private:
  struct Column {
    std::string heading;
    double points = 0;
    bool hasWords = false;  ///< Then a second column holds the answers themselves.
  };
  struct Row {
    std::string student;
    std::string files;
    std::string date;
    std::set<std::string> lessons;
    std::map<std::size_t, HandedInAnswer> answers;  ///< By column.
  };
  /// The lesson, the step's title, and how many steps before it have that title.
  using QuestionKey = std::tuple<std::string, std::string, int>;

  void collectFile(const std::filesystem::path& file);
  Row& rowFor(const std::string& file, const HandIn& handIn);
  std::size_t columnFor(const QuestionKey& key, const std::string& heading);
  void write(const Row& row, CsvWriter& csv) const;

  std::vector<Column> columns_;
  std::map<QuestionKey, std::size_t> columnOfQuestion_;
  std::vector<Row> rows_;
  std::vector<Note> failures_;
  std::vector<Note> warnings_;
};

}  // namespace dikin
