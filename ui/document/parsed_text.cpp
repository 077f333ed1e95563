#include "ui/document/parsed_text.h"

#include "core/io/readers.h"
#include "core/model/input_error.h"

namespace dikin {

const Snapshot& ParsedText::snapshot() {
  const std::scoped_lock lock(mutex_);
  if (isDone_) return snapshot_;
  try {
    snapshot_.problem = std::make_shared<const Problem>(readDikin(snapshot_.text.toStdString()));
  } catch (const InputError&) {
    error_ = std::current_exception();
  }
  isDone_ = true;
  return snapshot_;
}

const Problem& ParsedText::problem() {
  if (!snapshot().problem) std::rethrow_exception(error_);
  return *snapshot_.problem;
}

}  // namespace dikin
