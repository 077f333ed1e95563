#include "core/frontends/transcription.h"

#include <algorithm>

#include "core/frontends/foreign.h"
#include "core/frontends/latex.h"
#include "core/frontends/markup.h"
#include "core/frontends/script_statements.h"
#include "core/syntax/text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

Transcript transcribePlainText(std::string_view text) {
  Transcript transcript;
  int number = 0;
  for (const std::string_view line : splitLines(text)) transcript.addPlainLine(line, ++number);
  return transcript;
}

Transcription callFrontEnd(std::string_view text) {
  refuseConicFormats(text);
  if (std::optional<Transcription> transcription = transcribeSolverText(text))
    return *std::move(transcription);

  bool isScript = false;
  bool isLatex = false;
  int number = 0;
  for (const std::string_view line : splitLines(text)) {
    const std::string code = codeOf(line);
    refuseForeignLanguage(code, ++number);
    isScript = isScript || callsLinprog(code);
    isLatex = isLatex || looksLikeLatex(code);
  }
  if (isScript) return transcribeScript(text);
  return {isLatex ? transcribeLatex(text) : transcribePlainText(text)};
}

}  // namespace

Transcription transcribe(std::string_view text) {
  requireSizeWithinLimit(text.size());
  const std::string inComments = uncommented(text);
  const std::string bare = withoutMarkup(inComments.empty() ? text : inComments);

  Transcription transcription = callFrontEnd(bare);
  if (bare != text) transcription.transcript.account.markNotLiteral();
  if (!inComments.empty())
    transcription.transcript.account.note(
        "Every line is a comment, so the problem was read from the comments.");
  return transcription;
}

}  // namespace dikin
