#include "core/io/readers.h"

#include <array>
#include <cerrno>
#include <fstream>

#include "core/frontends/lp_formats.h"
#include "core/frontends/transcription.h"
#include "core/model/number_text.h"
#include "core/resolve/resolver.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// Two formats share the ending .lp.
Problem readEitherLp(std::string_view text) {
  try {
    return readLp(text);
  } catch (const InputError&) {
    if (!looksLikeLpSolve(text)) throw;
    return readLpSolve(text);
  }
}

}  // namespace

Problem readDikin(std::string_view text) {
  Transcription transcription = transcribe(text);
  Problem problem = resolve(std::move(transcription.transcript), std::move(transcription.builder));
  if (!problem.parameters.empty()) problem.source = std::make_shared<const std::string>(text);
  return problem;
}

Problem readLp(std::string_view text) {
  return readLpFormat(text).finish();
}

Problem readLpSolve(std::string_view text) {
  requireSizeWithinLimit(text.size());
  // The variables come in natural order, as those of a text do.
  return resolve({}, readLpSolveFormat(withoutSolverComments(text, U"").code));
}

FileFormat formatOf(const std::filesystem::path& file) {
  const std::string ending = lowerCase(file.extension().string());
  if (ending == ".lp") return FileFormat::Lp;
  return ending == ".mps" || ending == ".qps" ? FileFormat::Mps : FileFormat::Dikin;
}

Problem readProblem(std::string_view bytes, FileFormat format) {
  constexpr std::array kReaders = {readDikin, readEitherLp, readMps};
  const DecodedText decoded = decodeText(bytes);
  Problem problem = kReaders[static_cast<int>(format)](decoded.text);
  if (!decoded.note.empty()) problem.notes.insert(problem.notes.begin(), decoded.note);
  return problem;
}

std::string readFileBytes(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (stream) {
    stream.read(chunk.data(), chunk.size());
    bytes.append(chunk.data(), stream.gcount());
    requireSizeWithinLimit(bytes.size());
  }
  if (!stream.eof()) throw InputError("cannot read the file: " + std::generic_category().message(errno));
  return bytes;
}

}  // namespace dikin
