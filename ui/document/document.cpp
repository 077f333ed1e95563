#include "ui/document/document.h"

#include <QCryptographicHash>
#include <QFileInfo>

#include <utility>
#include "core/io/readers.h"
#include "core/model/limits.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/text.h"
#include "ui/export/atomic_write.h"

namespace dikin {
namespace {

QByteArray fingerprintOf(QByteArrayView bytes) {
  return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex();
}

}  // namespace

TextChange TextChange::between(const QString& before, const QString& after) {
  const qsizetype shorter = std::min(before.size(), after.size());
  qsizetype head = 0;
  while (head < shorter && before[head] == after[head]) ++head;
  if (head > 0 && before[head - 1].isHighSurrogate()) --head;
  qsizetype tail = 0;
  while (tail < shorter - head && before[before.size() - 1 - tail] == after[after.size() - 1 - tail]) ++tail;
  if (tail > 0 && before[before.size() - tail].isLowSurrogate()) --tail;
  return {head, before.mid(head, before.size() - head - tail), after.mid(head, after.size() - head - tail)};
}

class Document::Edit : public QUndoCommand {
 public:
  Edit(Document& document, TextChange change, const QString& action, int group)
      : QUndoCommand(action), document_(document), change_(std::move(change)), group_(group) {}

  [[nodiscard]] int id() const override { return group_ > 0 ? group_ : -1; }
  void redo() override { document_.edit(change_); }
  void undo() override { document_.edit(change_.reversed()); }

  bool mergeWith(const QUndoCommand* other) override {
    QString original = document_.text_;
    for (const TextChange& change : {dynamic_cast<const Edit&>(*other).change_, change_}) {
      original.replace(change.position, change.inserted.size(), change.removed);
    }
    change_ = TextChange::between(original, document_.text_);
    setObsolete(original == document_.text_);
    return true;
  }

 private:
  Document& document_;
  TextChange change_;
  int group_;
};

Document::Document() {
  for (QUndoStack* stack : histories_.stacks()) stack->setUndoLimit(2000);
  ownHistory_.setActive();
  connect(&ownHistory_, &QUndoStack::cleanChanged, this, &Document::stateChanged);
}

Document::~Document() {
  ownHistory_.disconnect(this);
}

void Document::edit(const TextChange& change) {
  if (!isLent()) emit aboutToEdit(change);
  apply(change);
}

void Document::apply(const TextChange& change) {
  text_.replace(change.position, change.removed.size(), change.inserted);
  emit textChanged(change);
}

void Document::setText(const QString& text, const QString& action, int group) {
  if (text != text_) history().push(new Edit(*this, TextChange::between(text_, text), action, group));
}

void Document::reset(const QString& text, const QString& name, const QString& file,
                     const QByteArray& fingerprint) {
  putBy_.reset();
  ownHistory_.setActive();
  ownHistory_.clear();
  show({text, name, file, fingerprint});
}

void Document::show(const Contents& contents) {
  fingerprint_ = contents.fingerprint;
  name_ = contents.name;
  file_ = contents.file;
  emit replaced();
  apply({0, text_, contents.text});
  emit stateChanged();
}

void Document::lend(const QString& text, const QString& name) {
  if (!putBy_) putBy_ = {text_, name_, file_, fingerprint_};
  lentHistory_.clear();
  lentHistory_.setActive();
  show({text, name});
}

void Document::takeBack() {
  const std::optional<Contents> own = std::exchange(putBy_, std::nullopt);
  ownHistory_.setActive();
  if (own) show(*own);
}

Document::Contents Document::own() const {
  return putBy_.value_or(Contents{text_, name_, file_, fingerprint_});
}

Document::Contents Document::read(const QString& file) {
  const QFileInfo info(file);
  const std::filesystem::path path = file.toStdU16String();
  if (formatOf(path) != FileFormat::Dikin)
    return {QString::fromStdString(writeDikin(loadProblem(path))), info.completeBaseName() + ".dikin"};
  const std::string bytes = readFileBytes(path);
  const DecodedText decoded = decodeText(bytes);
  return {QString::fromStdString(decoded.text), info.fileName(), info.absoluteFilePath(),
          fingerprintOf(bytes), QString::fromStdString(decoded.note)};
}

void Document::open(const Contents& contents) {
  reset(contents.text, contents.name, contents.file, contents.fingerprint);
  if (!contents.note.isEmpty()) emit noted(contents.note + " It will be saved as UTF-8.");
}

std::optional<QString> Document::saveAs(const QString& file) {
  if (formatOf(file.toStdU16String()) != FileFormat::Dikin)
    return "problems are saved as .dikin; LP and MPS files are only read";
  if (auto failure = writeAtomically(file, text_.toUtf8())) return failure;
  if (isLent()) return std::nullopt;  // It was a copy of the step.
  fingerprint_ = fingerprintOf(text_.toUtf8());
  file_ = QFileInfo(file).absoluteFilePath();
  name_ = QFileInfo(file).fileName();
  history().setClean();
  emit stateChanged();
  return std::nullopt;
}

bool Document::isChangedOnDisk() const {
  QFile file(file_);
  return QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) &&
         fingerprintOf(file.read(limits::kFileBytes + 1)) != fingerprint_;
}

void Document::reload() {
  const std::string bytes = readFileBytes(file_.toStdU16String());
  setText(QString::fromStdString(decodeText(bytes).text), "Reload");
  fingerprint_ = fingerprintOf(bytes);
  history().setClean();
}

}  // namespace dikin
