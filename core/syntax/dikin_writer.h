#pragma once

#include <string>

#include "core/model/problem.h"

// Text that readDikin turns back into the same thing, to the last digit.
namespace dikin {

/// The reader's notes become comments.
std::string writeDikin(const Problem& problem);

/// The name, in quotes unless it is a plain identifier.
std::string nameText(const std::string& name);

std::string expressionText(const Expression& expression, const Problem& problem);
std::string linearText(const Vector& coefficients, const Problem& problem);
/// A number of a directive, by the formula under this key if it has one.
std::string settingText(const std::string& key, double value, const Problem& problem);

/// These are lines without indentation or line end; empty where there is nothing to say.
std::string rowLine(const Row& row, const Problem& problem);
std::string curvedLine(const CurvedConstraint& constraint, const Problem& problem);
/// The same without its name.
std::string curvedFormula(const CurvedConstraint& constraint, const Problem& problem);
std::string boundLine(const Range& variable, const Problem& problem);
std::string startLine(const Vector& x, const Problem& problem);
std::string furtherStartLine(const WrittenPoint& start, const Problem& problem);
std::string pinLine(const Pin& pin, const Problem& problem);
std::string labelLine(const WrittenLabel& label, const Problem& problem);
std::string arrowLine(const WrittenArrow& arrow, const Problem& problem);
std::string styleLine(const WrittenStyle& style, const Problem& problem);
std::string parameterLine(const Parameter& parameter);
std::string optionsLine(const Problem& problem);
std::string barrierLine(const Problem& problem);
std::string constructionLine(const Construction& construction, const Problem& problem);
std::string marksLine(const PathMarks& marks, const Problem& problem);
std::string viewLineText(const std::string& keyword, const ViewLine& line, const Problem& problem);

}  // namespace dikin
