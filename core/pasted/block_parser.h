#pragma once

#include <map>

#include "core/pasted/block.h"
#include "core/syntax/lexer.h"

namespace dikin {

enum class Language { Book, Matlab, Python };

/// What the names of a text stand for.
struct Scope {
  Language language = Language::Book;
  std::map<std::string, Block>
      blocks;  ///< The data, and the vectors of variables once their lengths are known.
  std::map<std::string, InputError> failures;  ///< Why a script's name has no value.
  double work = 0;

  /// Keeps a short text from taking long. Throws InputError.
  void spend(double entries);
  /// A bare name that meets a vector or a matrix is a vector of variables.
  Block declareVector(const std::string& name, Index length);
};

/// Reads as much as forms one formula of vectors and matrices. Only a book's may hold variables. Throws
/// InputError.
Block parseBlock(TokenCursor& tokens, Scope& scope);

/// Gives an error without a place that of `token`.
template <typename Work>
auto placedAt(const Token& token, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    if (error.place().line > 0) throw;
    throw InputError(error.what(), token.place);
  }
}

[[noreturn]] void refuseMissingNumbers(const std::string& name, SourcePlace place = {});

}  // namespace dikin
