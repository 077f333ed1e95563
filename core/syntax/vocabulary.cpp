#include "core/syntax/vocabulary.h"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "core/model/number_text.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

struct Wording {
  Meaning meaning;
  std::string_view
      phrases;  ///< In lower case, with commas between them. A last full stop is always optional.
};

// clang-format off
constexpr auto kVocabulary = std::to_array<Wording>({
    // English
    {Meaning::Minimize, "min,minimize,minimise,minimizes,minimises,minimizing,minimising"},
    {Meaning::Maximize, "max,maximize,maximise,maximizes,maximises,maximizing,maximising"},
    {Meaning::SubjectTo, "subject to,subjected to,such that,so that,st,s.t,s.to,subj.to,subj to,sub.to,"
                         "constraints,restrictions,under the constraints"},
    {Meaning::And, "and,where,with,when"},
    {Meaning::ForAll, "for,for all,for each,for every,all,each,every"},
    {Meaning::Free, "free,unrestricted,unconstrained,urs,u.r.s,free in sign,unrestricted in sign,"
                    "unconstrained in sign"},
    {Meaning::Nonnegative, "nonnegative,non-negative,non negative"},
    {Meaning::Nonpositive, "nonpositive,non-positive,non positive"},
    {Meaning::Semidefinite, "positive semidefinite,positive semi-definite"},
    {Meaning::Integer, "integer,integers,binary"},
    {Meaning::AllVariables, "all variables,all vars,all the variables"},
    {Meaning::Is, "is,are"},
    // Spanish
    {Meaning::Minimize, "minimizar,minimice,minimiza,mín"},
    {Meaning::Maximize, "maximizar,maximice,maximiza,máx"},
    {Meaning::SubjectTo, "sujeto a,sujeta a,s.a,tal que,restricciones,con las restricciones"},
    {Meaning::And, "con,donde"},
    {Meaning::ForAll, "para,para todo"},
    {Meaning::Free, "libre,libres,irrestricta,irrestrictas"},
    {Meaning::Integer, "entero,enteros,entera,enteras,binarias"},
    // Portuguese
    {Meaning::SubjectTo, "sujeito a,sujeita a,sujeito à,sujeito às,suj.a,restrições"},
    {Meaning::And, "com,onde"},
    {Meaning::Free, "livre,livres,irrestrita,irrestrito"},
    {Meaning::Integer, "inteiro,inteiros,inteira,inteiras"},
    // French
    {Meaning::Minimize, "minimiser,minimisez"},
    {Meaning::Maximize, "maximiser,maximisez"},
    {Meaning::SubjectTo, "sous contraintes,sous contrainte,sous les contraintes,sous la contrainte,sujet à,s.c,"
                         "s.c.q,s.l.c,tel que,t.q,contraintes"},
    {Meaning::And, "et,avec,où"},
    {Meaning::ForAll, "pour,pour tout"},
    {Meaning::Free, "quelconque"},
    {Meaning::Integer, "entier,entiers,entières"},
    // German
    {Meaning::Minimize, "minimiere,minimieren,minimieren sie"},
    {Meaning::Maximize, "maximiere,maximieren,maximieren sie"},
    {Meaning::SubjectTo, "unter den nebenbedingungen,unter der nebenbedingung,unter den bedingungen,"
                         "unter den restriktionen,nebenbedingungen,u.d.n,u.d.nb,s.d,so dass,sodass,unter"},
    {Meaning::And, "und,mit,wobei"},
    {Meaning::ForAll, "für,für alle"},
    {Meaning::Free, "frei,beliebig"},
    {Meaning::Integer, "ganzzahlig"},
    // Italian
    {Meaning::Minimize, "minimizzare,minimizza"},
    {Meaning::Maximize, "massimizzare,massimizza"},
    {Meaning::SubjectTo, "soggetto a,soggetta a,soggetto ai vincoli,con i vincoli,con vincoli,tale che,t.c,s.v,vincoli"},
    {Meaning::And, "dove"},
    {Meaning::ForAll, "per,per ogni"},
    {Meaning::Free, "libera,libere"},
    {Meaning::Integer, "intero,interi,intere"},
    // Russian
    {Meaning::Minimize, "минимизировать,мин"},
    {Meaning::Maximize, "максимизировать,макс"},
    {Meaning::SubjectTo, "при ограничениях,при условиях,при условии,ограничения"},
    {Meaning::And, "где"},
    {Meaning::ForAll, "для,для всех"},
    {Meaning::Free, "свободна,свободная"},
    {Meaning::Integer, "целые,целое"},
});

constexpr auto kReservedWords = std::to_array<std::string_view>({
    "min", "minimize", "minimise", "max", "maximize", "maximise", "subject", "st", "such", "title", "start",
    "options", "matrix", "variables", "geodesic", "layers", "camera", "free", "end", "inf", "infinity", "and",
    "where", "with", "integer", "integers", "binary", "log2", "log10", "exp", "log", "ln", "sqrt", "abs", "norm",
    "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "pow", "sum"});
// clang-format on

constexpr std::size_t kLongestPhrase = 6;  // In tokens.

/// In lower case, also in the accented Latin and the Cyrillic alphabets.
std::string folded(const std::string& word) {
  if (std::ranges::all_of(word, [](char c) { return c > 0; })) return lowerCase(word);
  std::u32string letters = codePoints(lowerCase(word));
  for (char32_t& c : letters) {
    const bool isCapital = (c >= U'À' && c <= U'Þ') || (c >= U'А' && c <= U'Я');
    if (isCapital) c += U'a' - U'A';
  }
  return utf8Of(letters);
}

struct PhraseIndex {
  PhraseIndex() {
    for (const Wording& entry : kVocabulary) {
      for (std::string_view rest = entry.phrases; !rest.empty();) {
        const std::string_view phrase = rest.substr(0, rest.find(','));
        meanings.emplace(phrase, entry.meaning);
        firstWords.insert(phrase.substr(0, phrase.find_first_of(" .-")));
        rest.remove_prefix(std::min(phrase.size() + 1, rest.size()));
      }
    }
  }

  std::unordered_map<std::string_view, Meaning> meanings;
  std::unordered_set<std::string_view> firstWords;
};

/// The cursor's tokens lie side by side, up to its End token.
std::span<const Token> tokensAhead(const TokenCursor& tokens, std::size_t ahead) {
  std::size_t count = 0;
  while (count < kLongestPhrase + 2 && !tokens.peek(ahead + count).isEnd()) ++count;
  return {&tokens.peek(ahead), count};
}

}  // namespace

std::optional<Phrase> phraseAt(std::span<const Token> tokens) {
  static const PhraseIndex kIndex;
  if (tokens.empty() || tokens[0].kind != TokenKind::Name) return std::nullopt;
  if (!kIndex.firstWords.contains(folded(tokens[0].text))) return std::nullopt;

  std::optional<Phrase> longest;
  std::string text;
  for (std::size_t k = 0; k < std::min(tokens.size(), kLongestPhrase); ++k) {
    const Token& token = tokens[k];
    if (token.kind != TokenKind::Name && !token.is(".") && !token.is("-")) break;
    const bool isNextWord = k > 0 && token.isName() && tokens[k - 1].isName();
    text += (isNextWord ? " " : "") + folded(token.text);

    const auto known = kIndex.meanings.find(text);
    if (known != kIndex.meanings.end()) longest = {known->second, k + 1};
  }

  const bool hasFullStop = longest && longest->length < tokens.size() && tokens[longest->length].is(".");
  if (hasFullStop && (longest->isSense() || longest->meaning == Meaning::SubjectTo)) ++longest->length;
  return longest;
}

std::optional<Phrase> phraseAt(const TokenCursor& tokens, std::size_t ahead) {
  if (tokens.peek(ahead).kind != TokenKind::Name) return std::nullopt;
  return phraseAt(tokensAhead(tokens, ahead));
}

std::size_t headingLength(std::span<const Token> tokens) {
  const std::size_t length = lengthOf(Meaning::SubjectTo, tokens);
  if (length != 1 || tokens[0].isProse || tokens.size() == 1) return length;

  const Token& next = tokens[1];
  if (!tokens[0].isWord("st")) return next.is(":") && tokens.size() == 2 ? 1 : 0;
  const bool isUsedAsName = next.kind == TokenKind::Symbol && !next.isAmong({":", "-", "(", "[", "{", "."});
  return isUsedAsName ? 0 : 1;
}

std::size_t headingLength(const TokenCursor& tokens, std::size_t ahead) {
  if (tokens.peek(ahead).kind != TokenKind::Name) return 0;
  // As the last word of a formula, "constraints" is a variable.
  const bool isLastOfFormula = tokens.position() + ahead > 0 && tokens.peek(ahead + 1).isEnd() &&
                               !tokens.peek(ahead).isProse && !tokens.peek(ahead).isWord("st");
  return isLastOfFormula ? 0 : headingLength(tokensAhead(tokens, ahead));
}

bool isSenseWord(const Token& token) {
  const std::optional<Phrase> phrase = phraseAt({&token, 1});
  return phrase && phrase->isSense();
}

bool isReservedWord(std::string_view word) {
  if (word.size() < 2 || (word[1] >= '0' && word[1] <= '9')) return false;
  return std::find(kReservedWords.begin(), kReservedWords.end(), lowerCase(word)) != kReservedWords.end();
}

namespace {

/// The first words of these lines may also be variables, so the words after them decide.
bool isDirectiveByItsShape(std::span<const Token> line) {
  if (line[0].isWord("parameter")) return line.size() > 2 && line[1].isName() && line[2].is("=");
  if (line[0].isOneOf({"move", "triangle"}))
    return line.size() > 2 && line[1].isWord("from") && line[2].is("(");
  if (line[0].isWord("barrier"))
    return line.size() > 5 && line[1].isName() && line[2].is("(") && line[4].is(")") && line[5].is("=");
  if (line[0].isWord("pin")) {
    const std::size_t word = line.size() > 1 && line[1].kind == TokenKind::QuotedName ? 2 : 1;
    return line.size() > word + 1 && line[word].isOneOf({"with", "of"});
  }
  if (line[0].isWord("label")) return line.size() > 1 && line[1].kind == TokenKind::QuotedName;
  if (line[0].isWord("arrow")) return line.size() > 2 && line[1].isWord("from");
  if (line[0].isWord("style")) {
    const auto isRelation = [](const Token& token) { return token.isInequality() || token.is("="); };
    return line.size() > 1 && line[1].isName() && !line[1].isOneOf({"free", "in", "unrestricted"}) &&
           std::ranges::none_of(line, isRelation);
  }
  return line[0].isWord("mark") && line.size() > 2 && line[1].isOneOf({"mu", "μ", "µ"}) && line[2].is("=");
}

}  // namespace

bool isDirective(std::span<const Token> line) {
  if (line.empty()) return false;
  if (isDirectiveByItsShape(line)) return true;

  if (!line[0].isOneOf({"start", "options", "geodesic", "layers", "camera", "matrix", "variables", "end"}))
    return false;
  if (line.size() == 1) return true;
  if (line[0].isWord("matrix")) return line[1].isName();
  if (!line[1].is(":")) return line[1].kind != TokenKind::Symbol || line[1].is("(");

  // Before an inequality, the word is the constraint's name.
  return std::none_of(line.begin(), line.end(), [](const Token& token) { return token.isInequality(); });
}

std::optional<std::string> titleIn(std::string_view line) {
  constexpr std::size_t kLength = std::string_view("title").size();
  std::u32string text = codePoints(line);
  const auto isInk = [](char32_t c) { return plainCharacter(c) != ' ' && plainCharacter(c) != 0; };
  const auto trimFront = [&] { text.erase(text.begin(), std::ranges::find_if(text, isInk)); };

  trimFront();
  if (lowerCase(utf8Of(text.substr(0, kLength))) != "title") return std::nullopt;
  if (text.size() > kLength && isInk(text[kLength]) && text[kLength] != ':') return std::nullopt;

  text.erase(0, kLength + 1);
  trimFront();
  while (!text.empty() && !isInk(text.back())) text.pop_back();
  return utf8Of(text);
}

bool isDirectiveText(std::string_view line) {
  constexpr std::size_t kEnoughToTell = 200;
  const TokenLine tokens = tokenize(line.substr(0, kEnoughToTell), 1).tokens;
  if (tokens.empty() || (tokens.size() > 1 && tokens[1].isAmong({"=", "("}))) return false;
  if (tokens[0].isWord("title")) return titleIn(line).has_value();
  return isDirective(tokens) && !tokens[0].isWord("end") && (tokens.size() == 1 || !tokens[1].is(":"));
}

std::string codeOf(std::string_view line) {
  std::string code;
  bool isQuoted = false;
  bool isInStraightQuotes = false;  // There a typographic one is part of the name.
  for (std::size_t at = 0; at < line.size() && (isQuoted || line[at] != '#'); ++at) {
    const bool isTypographic = line.substr(at).starts_with("“") || line.substr(at).starts_with("”");
    if (line[at] == '"' || (isTypographic && !isInStraightQuotes)) {
      isQuoted = !isQuoted;
      isInStraightQuotes = isQuoted && !isTypographic;
    }
    code += isQuoted ? ' ' : line[at];
  }
  return titleIn(line) ? "" : code;
}

bool isAnswerWord(const Token& token) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"solution", "answer", "optimum", "solución", "respuesta", "solução", "resposta", "réponse", "lösung",
       "antwort", "soluzione", "risposta", "решение", "ответ"});
  return token.kind == TokenKind::Name && std::ranges::find(kWords, folded(token.text)) != kWords.end();
}

}  // namespace dikin
