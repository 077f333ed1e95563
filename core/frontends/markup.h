#pragma once

#include <string>
#include <string_view>

namespace dikin {

/// The text with the markup of Markdown and of web pages blanked out, so that every place stays where it was:
/// code fences, backticks, emphasis, tags and entities. A wiki's <math> becomes $$.
std::string withoutMarkup(std::string_view text);

/// If every line is a comment or a quotation, as in a problem copied from the head of a script: the text with
/// the signs that begin its lines blanked out. Otherwise it is empty.
std::string uncommented(std::string_view text);

}  // namespace dikin
