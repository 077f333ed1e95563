#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "core/io/readers.h"
#include "core/model/epigraph.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/latex_writer.h"

// Any bytes must give a problem or an InputError, and a problem must survive being written and read back.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dikin;
  static const char* const kEnding = std::getenv("DIKIN_FORMAT");
  static const FileFormat kFormat =
      formatOf(std::string("input.") + (kEnding != nullptr ? kEnding : "dikin"));
  Problem problem;
  try {
    problem = readProblem({reinterpret_cast<const char*>(data), size}, kFormat);
  } catch (const InputError&) {
    return 0;
  }
  try {
    inEpigraphForm(problem);
  } catch (const InputError&) {
    // A non-smooth function that bends the wrong way is still written back.
  }
  latexOfProblem(problem);
  const std::string text = writeDikin(problem);
  const Problem again = readDikin(text);
  bool isSame = again.formCount() == problem.formCount() && again.curved.size() == problem.curved.size();
  for (std::size_t k = 0; isSame && k < problem.curved.size(); ++k)
    isSame = again.curved[k].entries.size() == problem.curved[k].entries.size() &&
             again.curved[k].isGreater == problem.curved[k].isGreater;
  for (Index i = 0; isSame && i < problem.formCount(); ++i) {
    isSame = again.form(i).lower == problem.form(i).lower && again.form(i).upper == problem.form(i).upper &&
             again.normalOf(i) == problem.normalOf(i);
  }
  if (isSame) return 0;
  std::cerr << "This does not read back the same:\n" << text;
  std::abort();
}
