#include "core/lesson/mark_sheet.h"

#include <algorithm>
#include <array>

#include "core/io/readers.h"
#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

std::string nameOfFile(const std::filesystem::path& file) {
  const std::u8string name = file.generic_u8string();
  return utf8Of(codePoints(std::string(name.begin(), name.end())));
}

/// A spreadsheet that saves in an older encoding writes ? for a letter such as ν. Titles must match even so.
std::string inAscii(std::string_view title) {
  std::string ascii;
  for (const char32_t character : codePoints(title))
    ascii += character < 0x80 ? static_cast<char>(character) : '?';
  return ascii;
}

/// A question is "title: prompt", or the title alone if the student never opened the step.
std::string stepTitleIn(const std::string& question) {
  return question.substr(0, question.find(": "));
}

}  // namespace

void MarkSheet::collect(const std::filesystem::path& fileOrFolder) {
  std::error_code error;
  if (!std::filesystem::is_directory(fileOrFolder, error)) return collectFile(fileOrFolder);

  std::set<std::filesystem::path> files;
  for (std::filesystem::recursive_directory_iterator entry(fileOrFolder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code ignored;
    const bool isHidden = nameOfFile(entry->path().filename()).starts_with('.');
    if (isHidden) entry.disable_recursion_pending();
    if (!isHidden && entry->is_regular_file(ignored)) files.insert(entry->path());
  }
  if (error)
    failures_.push_back({nameOfFile(fileOrFolder), {}, "cannot read the whole folder: " + error.message()});
  if (!error && files.empty()) failures_.push_back({nameOfFile(fileOrFolder), {}, "the folder is empty"});
  for (const std::filesystem::path& file : files) collectFile(file);
}

void MarkSheet::collectFile(const std::filesystem::path& file) {
  try {
    add(nameOfFile(file), readHandIn(readFileBytes(file)));
  } catch (const InputError& error) {
    failures_.push_back({nameOfFile(file), error.place(), error.what()});
  }
}

void MarkSheet::add(const std::string& file, const HandIn& handIn) {
  Row& row = rowFor(file, handIn);
  row.files += (row.files.empty() ? "" : ", ") + file;
  row.date = std::max(row.date, handIn.date);

  std::map<std::pair<std::string, std::string>, int> timesSeen;
  for (const HandedInAnswer& answer : handIn.answers) {
    if (answer.record.question.ends_with(kEarlierVersion)) continue;
    const std::string title = stepTitleIn(answer.record.question);
    const int twinsBefore = timesSeen[{inAscii(answer.lesson), inAscii(title)}]++;
    std::string heading = answer.lesson + ": " + title;
    if (twinsBefore > 0) heading += " (" + std::to_string(twinsBefore + 1) + ")";
    const std::size_t index = columnFor({inAscii(answer.lesson), inAscii(title), twinsBefore}, heading);

    Column& column = columns_[index];
    column.points = std::max(column.points, answer.record.points);
    column.hasWords = column.hasWords || answer.record.result == Result::Written;
    row.lessons.insert(inAscii(answer.lesson));
    row.answers[index] = answer;
  }
}

MarkSheet::Row& MarkSheet::rowFor(const std::string& file, const HandIn& handIn) {
  const auto earlier =
      handIn.student.empty() ? rows_.end() : std::ranges::find(rows_, handIn.student, &Row::student);
  if (earlier == rows_.end()) return rows_.emplace_back(Row{.student = handIn.student});

  const auto isRepeated = [&](const HandedInAnswer& answer) {
    return earlier->lessons.contains(inAscii(answer.lesson));
  };
  if (std::ranges::none_of(handIn.answers, isRepeated)) return *earlier;

  // It may be a second try, or another student of the same name. Only the lecturer can tell.
  warnings_.push_back({file,
                       {},
                       handIn.student + " has also handed in this lesson in " + earlier->files +
                           ", so the table has a row for each"});
  return rows_.emplace_back(Row{.student = handIn.student});
}

std::size_t MarkSheet::columnFor(const QuestionKey& key, const std::string& heading) {
  const auto [entry, isNew] = columnOfQuestion_.try_emplace(key, columns_.size());
  if (isNew) columns_.push_back({heading});
  std::string& known = columns_[entry->second].heading;
  if (std::ranges::count(heading, '?') < std::ranges::count(known, '?')) known = heading;
  return entry->second;
}

std::string MarkSheet::csv(CsvStyle style) const {
  CsvWriter csv(style);
  csv.addAll(std::array{"student", "file", "date", "score", "points", "unmarked"});
  for (const Column& column : columns_) {
    csv.addText(column.heading);
    if (column.hasWords) csv.addText(column.heading + " (answer)");
  }
  csv.endRow();

  std::vector<Row> sorted = rows_;
  std::ranges::stable_sort(sorted, {}, [](const Row& row) { return lowerCase(row.student); });
  for (const Row& row : sorted) write(row, csv);
  return "\uFEFF" + csv.take();
}

void MarkSheet::write(const Row& row, CsvWriter& csv) const {
  const auto scoreOf = [](const HandedInAnswer& answer) {
    return answer.score ? answer.score : answer.record.score();
  };
  double score = 0;
  double unmarked = 0;
  for (const auto& [column, answer] : row.answers) {
    score += scoreOf(answer).value_or(0);
    if (!scoreOf(answer)) ++unmarked;
  }
  double points = 0;
  for (const Column& column : columns_) points += column.points;

  for (const std::string& text : {row.student, row.files, row.date}) csv.addText(text);
  csv.addAll(std::array{score, points, unmarked});
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    const auto found = row.answers.find(k);
    const bool isAnswered = found != row.answers.end() && found->second.record.result != Result::Open;
    csv.add(isAnswered ? scoreOf(found->second).value_or(kNotANumber) : kNotANumber);
    if (columns_[k].hasWords) csv.addText(isAnswered ? found->second.record.answer : "");
  }
  csv.endRow();
}

}  // namespace dikin
