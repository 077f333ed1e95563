#include "core/resolve/directives.h"

#include <algorithm>
#include <cmath>

#include "core/barrier/own_family.h"
#include "core/method/option_table.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

using Entry = DirectiveLine::Entry;

/// The parser gives these entries a value.
const Node& valueNodeOf(const Entry& entry) {
  if (!entry.value) throw InputError("this has no value", entry.name.place);
  return *entry.value;
}

double plainNumberOf(const Entry& entry) {
  Symbols none;
  ProblemBuilder scratch(-kInfinity);
  return Evaluator(none, scratch).constant(valueNodeOf(entry)).nodes().back().value;
}

Parameter parameterOf(const DirectiveLine& line, Account& account) {
  const Token& name = line.entries[0].name;
  if (!isVariableName(name))
    throw InputError("'" + name.text + "' is a word of the language; choose another name", name.place);
  Parameter parameter{.name = name.text,
                      .value = plainNumberOf(line.entries[0]),
                      .place = line.place,
                      .valuePlace = line.entries[0].valuePlace};
  if (line.entries.size() == 1) return parameter;

  parameter.lower = plainNumberOf(line.entries[1]);
  parameter.upper = plainNumberOf(line.entries[2]);
  if (!(parameter.lower < parameter.upper))
    throw InputError("a range goes from the smaller number to the larger, as in 0..4",
                     line.entries[1].valuePlace);
  if (parameter.value < parameter.lower || parameter.value > parameter.upper) {
    account.note(parameter.name + " = " + exactText(parameter.value) + " lies outside its range, " +
                 exactText(parameter.lower) + ".." + exactText(parameter.upper) + ".");
  }
  return parameter;
}

void listVariables(const Node& list, std::vector<int>& order, Symbols& symbols, ProblemBuilder& builder) {
  for (const Node& name : list.operands) {
    if (symbols.parameterIndex(name.text) >= 0)
      throw InputError(name.text + " is a parameter, and no variable", name.place);
    const int variable = builder.variable(name.text, name.place);
    if (std::find(order.begin(), order.end(), variable) != order.end())
      throw InputError("'" + name.text + "' is listed twice", name.place);
    order.push_back(variable);
    symbols.declared.insert(name.text);
  }
}

std::vector<int> declareMatrix(const DirectiveLine& line, Symbols& symbols, ProblemBuilder& builder) {
  if (builder.problem().matrix)
    throw InputError("there is already a matrix; a problem can have one", line.place);
  const std::string& name = line.entries[0].name.text;
  const double size = valueNodeOf(line.entries[0]).value;
  if (size != std::floor(size) || size < 1 || size > limits::kMatrixSize) {
    throw InputError(
        "the matrix's size must be a whole number from 1 to " + std::to_string(limits::kMatrixSize),
        line.entries[0].valuePlace);
  }

  builder.problem().matrix = {name, std::lround(size), line.place};
  symbols.matrices[name] = std::lround(size);
  std::vector<int> entries;
  for (int i = 1; i <= size; ++i) {
    for (int j = i; j <= size; ++j) {
      entries.push_back(builder.variable(name + std::to_string(i) + std::to_string(j), line.place));
      builder.alias(name + std::to_string(j) + std::to_string(i), entries.back());
      symbols.declared.insert(
          {name + std::to_string(i) + std::to_string(j), name + std::to_string(j) + std::to_string(i)});
    }
  }
  return entries;
}

void requireRoomForRun(const Problem& problem, SourcePlace place) {
  if (problem.otherRunCount() >= limits::kOtherRuns)
    throw InputError(
        "too many pinned runs and further starts: the limit is " + std::to_string(limits::kOtherRuns), place);
}

void requireRoomForAnnotation(const Problem& problem, SourcePlace place) {
  constexpr std::size_t kMostAnnotations = 300;
  if (problem.labels.size() + problem.arrows.size() + problem.styles.size() >= kMostAnnotations)
    throw InputError("too many labels, arrows and styles: the limit is " + std::to_string(kMostAnnotations),
                     place);
}

/// Evaluates the numbers of the directives, and keeps the formulas of those that have a parameter.
class DirectiveReader {
 public:
  DirectiveReader(Evaluator& evaluator, ProblemBuilder& builder) : evaluator_(evaluator), builder_(builder) {}

  double numberOf(const Node& node, const std::string& key) {
    const Expression formula = evaluator_.constant(node);
    keepFormula(builder_.problem().formulas, key, formula);
    return formula.nodes().back().value;
  }

  void options(const DirectiveLine& line) {
    for (const Entry& entry : line.entries) {
      const std::string& name = entry.name.text;
      const Option* option = optionNamed(name);
      const bool isFormula = entry.value && option != nullptr && option->isNumber();
      const std::string value =
          isFormula ? exactText(numberOf(*entry.value, settingKey("options", name))) : entry.word;
      placedAt(option != nullptr ? entry.valuePlace : entry.name.place,
               [&] { setOption(builder_.problem().options, name, value); });
      if (name == "barrier") builder_.markBarrierChosen();
    }
    builder_.problem().optionPlaces.push_back(line.place);
  }

  void ownBarrier(const DirectiveLine& line) {
    Problem& problem = builder_.problem();
    if (problem.ownBarrier)
      throw InputError(
          "there is already a barrier, on line " + std::to_string(problem.ownBarrier->place.line),
          line.place);

    const Entry& entry = line.entries[0];
    const WrittenBarrier written{entry.name.text == "z",
                                 evaluator_.functionOf(entry.name.text, valueNodeOf(entry)), line.place};
    problem.options.ownFamily = placedAt(entry.valuePlace, [&] { return ownFamilyOf(written); });
    problem.ownBarrier = written;
  }

  void construction(const DirectiveLine& line, Construction::Kind kind) {
    constexpr std::size_t kMostConstructions = 100;
    std::vector<Construction>& all = builder_.problem().constructions;
    if (all.size() == kMostConstructions)
      throw InputError(
          "too many geodesics, moves and triangles: the limit is " + std::to_string(kMostConstructions),
          line.place);

    // A geodesic's line has always meant the box unless it says otherwise.
    Construction read{
        .kind = kind,
        .within = kind == Construction::Kind::Geodesic ? GeodesicSpace::Box : GeodesicSpace::Feasible,
        .place = line.place};
    for (const Entry& entry : line.entries) {
      if (entry.value) read.points.push_back(point(*entry.value, line.place, read.points.size()));
      if (entry.name.isWord("velocity")) read.kind = Construction::Kind::Shot;
      if (entry.name.isWord("feasible")) read.within = GeodesicSpace::Feasible;
    }
    all.push_back(std::move(read));
  }

  void marks(const DirectiveLine& line) {
    PathMarks read{.place = line.place};
    for (const Entry& entry : line.entries) {
      const double mu = numberOf(valueNodeOf(entry), constructionKey(line.place, 0, std::ssize(read.mus)));
      if (!(mu >= limits::kSmallestNumber && mu <= limits::kLargestNumber))
        throw InputError("a mark needs a positive value of μ, as in: mark mu = 1, 0.1", entry.valuePlace);
      read.mus.push_back(mu);
    }
    builder_.problem().marks.push_back(std::move(read));
  }

  Vector start(const DirectiveLine& line, const std::vector<int>& order) {
    const Problem& problem = builder_.problem();
    std::map<int, double> values;
    for (const Entry& entry : line.entries) {
      const std::optional<int> variable = builder_.findVariable(entry.name.text);
      if (!variable)
        throw InputError("the problem has no variable '" + entry.name.text + "'", entry.name.place);
      const std::string key =
          startKey(problem.start ? line.place : SourcePlace(), problem.variables[*variable].name);
      if (!values.emplace(*variable, numberOf(valueNodeOf(entry), key)).second)
        throw InputError("the start gives '" + entry.name.text + "' twice", entry.name.place);
    }

    Vector x(std::ssize(order));
    std::vector<std::string> missing;
    for (Index j = 0; j < x.size(); ++j) {
      if (!values.contains(order[j])) missing.push_back(problem.variables[order[j]].name);
      x[j] = values[order[j]];
    }
    if (!missing.empty())
      throw InputError("the start has no value for " + listText(missing) + "; complete or delete this line",
                       line.place);
    return x;
  }

  void pin(const DirectiveLine& line, const std::vector<Parameter>& parameters) {
    Pin read{.name = line.entries[0].word, .place = line.place};
    for (const Entry& entry : std::span(line.entries).subspan(1)) {
      const std::string& name = entry.name.text;
      if (line.entries[0].name.isWord("of")) {
        read.text = name;
      } else if (name == "same-bounds") {
        read.hasSameBounds = true;
      } else {
        if (entry.word.empty())
          throw InputError("this needs a value, as in: pin with theta = 0.9", entry.name.place);
        const bool isParameter = std::ranges::count(parameters, name, &Parameter::name) > 0;
        if (isParameter && !parseFraction(entry.word))
          throw InputError("a pin gives a parameter a plain number", entry.valuePlace);
        Options checked;
        if (!isParameter) placedAt(entry.name.place, [&] { setOption(checked, name, entry.word); });
        read.settings.push_back({name, entry.word});
      }
    }
    requireRoomForRun(builder_.problem(), line.place);
    builder_.problem().pins.push_back(std::move(read));
  }

  void label(const DirectiveLine& line) {
    requireRoomForAnnotation(builder_.problem(), line.place);
    WrittenLabel read{.name = line.entries[0].name.text, .place = line.place};
    for (const Entry& entry : std::span(line.entries).subspan(1)) {
      if (entry.name.isWord("at")) read.anchor = anchor(entry, line.place, 0);
      if (entry.name.isWord("as")) read.newText = entry.word;
      if (entry.name.isWord("hidden")) read.isHidden = true;
      if (entry.name.isWord("offset")) read.offset = offset(entry);
    }
    builder_.problem().labels.push_back(std::move(read));
  }

  void arrow(const DirectiveLine& line) {
    requireRoomForAnnotation(builder_.problem(), line.place);
    builder_.problem().arrows.push_back(
        {anchor(line.entries[0], line.place, 0), anchor(line.entries[1], line.place, 1), line.place});
  }

  void style(const DirectiveLine& line) {
    constexpr double kThinnest = 0.1;
    constexpr double kThickest = 10;
    requireRoomForAnnotation(builder_.problem(), line.place);
    WrittenStyle read{.subject = lowerCase(line.entries[0].name.text), .place = line.place};
    for (const Entry& entry : std::span(line.entries).subspan(1)) {
      if (entry.name.isOneOf({"colour", "color"})) read.colour = entry.word;
      if (entry.name.isOneOf({"solid", "dashed", "dotted"})) read.dashes = lowerCase(entry.name.text);
      if (entry.name.isWord("hidden")) read.isHidden = true;
      if (entry.value) read.width = entry.value->value;
      if (read.width < kThinnest || read.width > kThickest)
        throw InputError("a width is a multiple of the usual one, from 0.1 to 10", entry.valuePlace);
    }
    builder_.problem().styles.push_back(std::move(read));
  }

  ViewLine view(const DirectiveLine& line, const std::string& keyword) {
    ViewLine settings{.place = line.place};
    for (const Entry& entry : line.entries) {
      const std::string& name = entry.name.text;
      settings.entries.emplace_back(
          name, entry.value ? exactText(numberOf(*entry.value, settingKey(keyword, name))) : entry.word);
    }
    return settings;
  }

 private:
  Anchor anchor(const Entry& entry, SourcePlace line, std::size_t ordinal) {
    if (!entry.value) return {.object = entry.word};
    const Vector x = point(*entry.value, line, ordinal);
    if (const Index count = builder_.problem().variableCount(); x.size() != count)
      throw InputError(
          "this point needs one coordinate for each variable, which makes " + std::to_string(count),
          entry.valuePlace);
    return {.point = x};
  }

  Eigen::Vector2d offset(const Entry& entry) {
    constexpr double kFarthest = 10'000;
    const std::vector<Node>& numbers = valueNodeOf(entry).operands;
    const auto numberAt = [&](std::size_t k) { return evaluator_.constant(numbers[k]).nodes().back().value; };
    if (numbers.size() != 2 || std::abs(numberAt(0)) > kFarthest || std::abs(numberAt(1)) > kFarthest)
      throw InputError("an offset is two numbers of pixels up to 10,000, as in: offset (20, -10)",
                       entry.valuePlace);
    return {numberAt(0), numberAt(1)};
  }

  Vector point(const Node& list, SourcePlace line, std::size_t ordinal) {
    // With one variable, (0,5) is a half.
    const Node* fraction = list.operands.size() == 2 ? &list.operands[1] : nullptr;
    if (builder_.problem().variableCount() == 1 && fraction != nullptr &&
        fraction->kind == Node::Kind::Number && !fraction->isApart) {
      const double whole = evaluator_.constant(list.operands[0]).nodes().back().value;
      return Vector::Constant(1,
                              whole + std::copysign(parseNumber("0." + fraction->text).value_or(0), whole));
    }

    Vector x(std::ssize(list.operands));
    for (Index j = 0; j < x.size(); ++j) x[j] = numberOf(list.operands[j], constructionKey(line, ordinal, j));
    return x;
  }

  Evaluator& evaluator_;
  ProblemBuilder& builder_;
};

}  // namespace

std::vector<Parameter> parametersOf(const SyntaxTree& tree, Account& account) {
  constexpr std::size_t kMostParameters = 50;
  std::vector<Parameter> parameters;
  for (const DirectiveLine& line : tree.directives) {
    if (line.kind != DirectiveLine::Kind::NamedNumber) continue;
    const Token& name = line.entries[0].name;
    for (const Parameter& earlier : parameters) {
      if (earlier.name == name.text)
        throw InputError(
            "there is already a parameter " + name.text + ", on line " + std::to_string(earlier.place.line),
            name.place);
    }
    if (parameters.size() == kMostParameters)
      throw InputError("too many parameters: the limit is " + std::to_string(kMostParameters), line.place);
    parameters.push_back(parameterOf(line, account));
  }
  return parameters;
}

std::vector<int> declareVariables(const SyntaxTree& tree, Symbols& symbols, ProblemBuilder& builder) {
  std::vector<int> order;
  std::vector<int> entries;
  for (const DirectiveLine& line : tree.directives) {
    if (line.kind == DirectiveLine::Kind::Variables)
      listVariables(valueNodeOf(line.entries[0]), order, symbols, builder);
    if (line.kind == DirectiveLine::Kind::SymmetricMatrix) entries = declareMatrix(line, symbols, builder);
    if (line.kind != DirectiveLine::Kind::Start) continue;
    for (const Entry& entry : line.entries) symbols.declared.insert(entry.name.text);
  }
  return entries.empty() ? order : entries;
}

void applySettings(const SyntaxTree& tree, Evaluator& evaluator, ProblemBuilder& builder) {
  DirectiveReader settings(evaluator, builder);
  const auto replace = [&](std::optional<ViewLine>& kept, const DirectiveLine& line,
                           const std::string& keyword) {
    if (kept)
      builder.note("Line " + std::to_string(kept->place.line) +
                   " was left out, since a later line sets the " + keyword + " too.");
    kept = settings.view(line, keyword);
  };

  using Kind = DirectiveLine::Kind;
  for (const DirectiveLine& line : tree.directives) {
    switch (line.kind) {
      case Kind::Options:
        settings.options(line);
        break;
      case Kind::OwnBarrier:
        settings.ownBarrier(line);
        break;
      case Kind::Geodesic:
        settings.construction(line, Construction::Kind::Geodesic);
        break;
      case Kind::Move:
        settings.construction(line, Construction::Kind::Move);
        break;
      case Kind::Triangle:
        settings.construction(line, Construction::Kind::Triangle);
        break;
      case Kind::Marks:
        settings.marks(line);
        break;
      case Kind::PinnedRun:
        settings.pin(line, evaluator.parameters());
        break;
      case Kind::LabelLine:
        settings.label(line);
        break;
      case Kind::ArrowLine:
        settings.arrow(line);
        break;
      case Kind::StyleLine:
        settings.style(line);
        break;
      case Kind::Layers:
        replace(builder.problem().layers, line, "layers");
        break;
      case Kind::Camera:
        replace(builder.problem().camera, line, "camera");
        break;
      default:
        break;  // The others are read before the constraints, or once the variables have their order.
    }
  }
  placedAt(builder.problem().lastOptionsPlace(), [&] { familyOf(builder.problem().options); });
}

void applyStart(const SyntaxTree& tree, const std::vector<int>& order, Evaluator& evaluator,
                ProblemBuilder& builder) {
  Problem& problem = builder.problem();
  for (const DirectiveLine& line : tree.directives) {
    if (line.kind != DirectiveLine::Kind::Start) continue;
    const WrittenPoint start{DirectiveReader(evaluator, builder).start(line, order), line.place};
    if (problem.start) {
      requireRoomForRun(problem, line.place);
      problem.furtherStarts.push_back(start);
    } else {
      problem.start = start;
    }
  }
}

}  // namespace dikin
