#include <regex>
#include <sstream>

#include "core/lesson/quantities.h"
#include "core/model/number_text.h"
#include "core/notation/math_writer.h"
#include "core/report/csv.h"
#include "core/study/dikin_frame.h"
#include "core/study/explanation.h"
#include "tests/core/explain_reader.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// Four digits are shown.
constexpr double kShown = 1.5e-3;

/// The summands of a vector equation, with the size that each would have if nothing cancelled within it.
class Balance {
 public:
  Balance& add(const Matrix& factor, const Vector& vector) {
    sum_ = sum_.size() == 0 ? Vector(factor * vector) : Vector(sum_ + factor * vector);
    size_ += (factor.cwiseAbs() * vector.cwiseAbs()).norm();
    return *this;
  }
  Balance& add(const Vector& vector) { return add(Matrix::Identity(vector.size(), vector.size()), vector); }
  /// With the equalities' part.
  [[nodiscard]] bool holdsIn(const Reader& page) {
    if (!page.after("w =").empty()) add(page.matrix("A =").transpose(), page.matrix("w ="));
    return sum_.norm() <= kShown * size_ + 1e-6;
  }

 private:
  Vector sum_;
  double size_ = 0;
};

std::vector<Quantities> rowsOfCsv(const Study& study) {
  std::istringstream csv(trajectoryCsv(study.prepared, study.run, CsvStyle::Standard));
  std::vector<std::string> names;
  std::vector<Quantities> rows;
  for (std::string line; std::getline(csv, line);) {
    std::istringstream cells(line);
    Quantities row;
    const bool isHeader = names.empty();
    std::size_t column = 0;
    for (std::string cell; std::getline(cells, cell, ','); ++column) {
      if (isHeader) names.push_back(cell);
      row[names[column]] = parseNumber(cell).value_or(kNotANumber);
    }
    if (!isHeader) rows.push_back(row);
  }
  return rows;
}

std::vector<std::string> explainedProblems() {
  return {kPolygon,
          "min (x - 4)^2 + 2(y - 3)^2 + x*y\nx + y <= 4\n0 <= x, y <= 3.5\nstart x = 0.5, y = 0.5\n",
          "min x + 2y + 4z\nx + y + z = 1\n0 <= x, y, z <= 1\nstart x = 0.15, y = 0.25, z = 0.6\n"};
}

void expectShown(double shown, double value) {
  EXPECT_NEAR(shown, value, kShown * std::abs(value));
}

void expectTheMove(const Reader& page, const Study& study, const Quantities& here, const Quantities& next) {
  expectShown(page.number("α ="), next.at("alpha"));
  const Vector step = page.number("α =") * page.matrix("p =");
  EXPECT_LE((page.nextX() - page.x() - step).norm(),
            3 * kShown * step.norm() + kShown * page.x().norm() / 100);
  for (Index j = 0; j < step.size(); ++j) {
    const std::string& name = study.problem().variables[j].name;
    expectShown(page.x()[j], here.at(name));
    expectShown(page.nextX()[j], next.at(name));
  }
}

void expectNewtonsStep(const Reader& page, const Quantities& row) {
  const Matrix hessian = page.matrix("H =");
  const Vector p = page.matrix("p =");
  EXPECT_TRUE(Balance().add(hessian, p).add(page.matrix("∇φ =")).holdsIn(page));
  EXPECT_NEAR(p.dot(hessian * p), std::pow(page.number("‖p‖ ="), 2),
              2 * kShown * p.cwiseAbs().dot(hessian.cwiseAbs() * p.cwiseAbs()));
  expectShown(page.number("‖p‖ ="), row.at("decrement"));
  expectShown(page.matrix("μ =", true)(0, 0), row.at("mu"));
  EXPECT_NEAR(page.number("φ ="), page.number("f =") / row.at("mu") + page.number("B ="),
              kShown * (std::abs(page.number("φ =")) + std::abs(page.number("B ="))));
}

/// The direction on the page solves the method's equation, with the numbers on the same page.
void expectDirectionFollows(const std::string& method, const Reader& page, const Quantities& row) {
  const Vector p = page.matrix("p =");
  Balance balance;
  if (method == "affine-scaling") {
    if (!page.after("∇^2f =").empty()) balance.add(page.matrix("∇^2f ="), p);
    EXPECT_TRUE(
        balance.add(page.number("σ =") * page.matrix("H ="), p).add(page.matrix("∇f =")).holdsIn(page));
  } else if (method == "primal-dual") {
    const Vector s = page.matrix("s =");
    if (!page.after("y′ =").empty()) balance.add(-page.matrix("A =").transpose(), page.matrix("y′ ="));
    EXPECT_TRUE(balance.add(page.matrix("M ="), p)
                    .add(page.matrix("∇f ="))
                    .add(page.matrix("G =").transpose(), page.matrix("u =").cwiseQuotient(s))
                    .holdsIn(page));
    expectShown(s.dot(Vector(page.matrix("λ ="))) / static_cast<double>(s.size()), row.at("mu"));
  } else if (method == "ellipsoid") {
    const Vector g = page.matrix("g =");
    const Matrix shape = page.matrix("P =");
    EXPECT_LT((p + shape * g / ((page.number("n =") + 1) * std::sqrt(g.dot(shape * g)))).norm(),
              0.02 * p.norm());
  }
}

}  // namespace

TEST(Explain, ThePathFollowersNumbersSatisfyItsEquationsAndMatchTheCsv) {
  for (std::string text : explainedProblems()) {
    text += "options epsilon = 0.01, ";
    for (const char* options : {"step = damped", "barrier = log", "method = short-step, mu0 = 0.001"}) {
      const Study study = makeStudy(readDikin(text + options));
      const std::vector<Quantities> rows = rowsOfCsv(study);
      for (std::size_t k = 0; k + 1 < rows.size(); ++k) {
        SCOPED_TRACE(text + options + " at " + std::to_string(k));
        const Reader page(study, k);
        expectNewtonsStep(page, rows[k]);
        if (study.run.events[k + 1].isMove()) {
          expectTheMove(page, study, rows[k], rows[k + 1]);
          continue;
        }
        const std::string reduction = page.after("μ ←");
        expectShown(evaluate(reduction.substr(0, reduction.find('=')), {}), rows[k + 1].at("mu"));
        expectShown(page.number("gap ="), std::abs(rows[k].at("bound") - rows[k].at("objective")));
      }
    }
  }
}

TEST(Explain, TheOtherMethodsNumbersDoToo) {
  for (const std::string& text : explainedProblems()) {
    for (const std::string method : {"affine-scaling", "primal-dual", "ellipsoid", "simplex"}) {
      if (method == "simplex" && text.find('^') != std::string::npos) continue;
      const Study study =
          makeStudy(readDikin(std::string(text).append("options epsilon = 0.01, method = ").append(method)));
      const std::vector<Quantities> rows = rowsOfCsv(study);
      for (std::size_t k = 0; k + 1 < std::min<std::size_t>(rows.size(), 7); ++k) {
        SCOPED_TRACE(text + method + " at " + std::to_string(k));
        const Reader page(study, k);
        expectTheMove(page, study, rows[k], rows[k + 1]);
        expectDirectionFollows(method, page, rows[k]);
      }
    }
  }
}

TEST(Explain, ThePrimalDualMethodsNumbersDoToo) {
  for (const std::string& text : explainedProblems()) {
    for (const std::string method : {"narrow-path", "wide-path", "predictor-corrector", "infeasible-start"}) {
      const Study study =
          makeStudy(readDikin(std::string(text).append("options epsilon = 0.01, method = ").append(method)));
      const std::vector<Quantities> rows = rowsOfCsv(study);
      for (std::size_t k = 0; k + 1 < std::min<std::size_t>(rows.size(), 9); ++k) {
        SCOPED_TRACE(text + method + " at " + std::to_string(k));
        const Reader page(study, k);
        expectTheMove(page, study, rows[k], rows[k + 1]);
        if (page.after("σ =").empty()) continue;
        const Vector p = page.matrix("p =");
        const Vector s = page.matrix("s =");
        const Vector duals = page.matrix("λ =");
        const Matrix inequalities = page.matrix("G =");
        const Vector misses = page.after("r =").empty() ? Vector::Zero(s.size()) : Vector(page.matrix("r ="));
        const Vector aims = Vector::Constant(s.size(), page.number("σ =") * page.number("μ ="));
        Balance system;
        if (!page.after("y′ =").empty()) system.add(-page.matrix("A =").transpose(), page.matrix("y′ ="));
        EXPECT_TRUE(system.add(page.matrix("M ="), p).add(-page.matrix("q =")).holdsIn(page));
        EXPECT_TRUE(Balance()
                        .add(page.matrix("q ="))
                        .add(page.matrix("∇f ="))
                        .add(inequalities.transpose(), (aims + duals.cwiseProduct(misses)).cwiseQuotient(s))
                        .holdsIn(page));
        EXPECT_TRUE(Balance().add(page.matrix("Δs =")).add(inequalities, p).add(misses).holdsIn(page));
        EXPECT_TRUE(Balance()
                        .add(duals.cwiseProduct(page.matrix("Δs =")))
                        .add(s.cwiseProduct(page.matrix("Δλ =")))
                        .add(s.cwiseProduct(duals))
                        .add(-aims)
                        .holdsIn(page));
        expectShown(s.dot(duals) / static_cast<double>(s.size()), rows[k].at("mu"));
      }
    }
  }
}

namespace {

/// value + α·change from the page, against the same entries of the next iterate.
void expectToReach(const Vector& value, double alpha, const Vector& change, const Vector& next) {
  ASSERT_EQ(value.size(), next.size());
  ASSERT_EQ(change.size(), next.size());
  const Vector reached = value + alpha * change;
  for (Index i = 0; i < next.size(); ++i)
    EXPECT_NEAR(reached[i], next[i], kShown * (std::abs(value[i]) + 2 * alpha * change.cwiseAbs().maxCoeff()))
        << "entry " << i;
}

void takeTheStepAsPrinted(const Study& study, std::size_t event) {
  const Reader page(study, event);
  const Event& next = study.run.events[event + 1];
  const std::string_view line = study.method().algorithm.at(explainEvent(study, event).line);
  const bool isWholeStep =
      line.find("{p}") != std::string_view::npos || line.find("{⟨p⟩}") != std::string_view::npos;
  const double alpha = isWholeStep ? 1 : page.number("α =");
  expectToReach(page.x(), alpha, page.matrix("p ="),
                next.arc.empty() ? next.position.x : Vector(page.matrix("x + αp =")));

  const bool isOnItsWayToThePath =
      next.primalDual && std::isnan(study.run.events[event].primalDual->centring);
  if (!next.primalDual || isOnItsWayToThePath) return;
  const double dualAlpha = page.after("α_dual =").empty() ? alpha : page.number("α_dual =");
  expectToReach(page.matrix("s ="), alpha, page.matrix("Δs ="), next.primalDual->slacks);
  expectToReach(page.matrix("λ ="), dualAlpha, page.matrix("Δλ ="), next.primalDual->multipliers);
  EXPECT_TRUE(page.matrix("λ ←").isApprox(next.primalDual->multipliers.matrix(), kShown));
}

}  // namespace

TEST(Explain, EveryMethodsStepTakenAsPrintedReachesTheNextIterate) {
  for (const Method& method : allMethods()) {
    int taken = 0;
    for (const std::string& text : explainedProblems()) {
      Problem problem = readDikin(text + "options epsilon = 0.01");
      problem.options = method.adopt(problem.options);
      if (method.whyNotFor(problem)) continue;
      const Study study = makeStudy(problem);
      for (std::size_t k = 0; k + 1 < std::min<std::size_t>(study.run.events.size(), 14); ++k) {
        if (!study.run.events[k + 1].isMove()) continue;
        SCOPED_TRACE(text + std::string(method.name) + " at " + std::to_string(k));
        takeTheStepAsPrinted(study, k);
        ++taken;
      }
    }
    EXPECT_GE(taken, 2) << method.name;
  }
}

// By hand: the slacks are 1, 3, 1, 5 and 13.
TEST(Explain, TheBarrierIsWrittenWithTheRightSignsAndItsDerivativesFollow) {
  const std::string text =
      "max 3x + 5y\n3x + 2y <= 18\n0 <= x <= 4\n0 <= y <= 6\nstart x = 1, y = 1\noptions mu0 = 2";
  const Reader page(makeStudy(readDikin(text + ", barrier = log")), 0);
  const Quantities point{{"x", 1}, {"y", 1}};
  EXPECT_NEAR(evaluate(page.after("B =", true), lookupIn(point)), -std::log(3.0 * 5 * 13), 1e-12);
  EXPECT_EQ(evaluate(page.after("f =", true), lookupIn(point)), -8);
  EXPECT_TRUE(page.matrix("∇φ =").isApprox(
      vectorOf({-1.5 - 1 + 1 / 3.0 + 3 / 13.0, -2.5 - 1 + 1 / 5.0 + 2 / 13.0}), kShown));
  EXPECT_NEAR(page.matrix("H =")(0, 1), 6 / 169.0, 1e-5);
  EXPECT_EQ(Reader(makeStudy(readDikin(text)), 0).after("B =", true), " b(x/4) + b(y/6) + b((3x + 2y)/18)");
}

// At (4, 6), leaving x ≤ 4 costs 3 per unit and leaving y ≤ 6 costs 5. The implied bound of x + y is no side
// here.
TEST(Explain, SimplexShowsTheReducedCostOfEachSideThroughTheVertex) {
  const Study study = makeStudy(
      readDikin("max 3x + 5y\nx - y <= 9\nx + y >= 4\n0 <= x <= 4\n0 <= y <= 6\noptions method = simplex"));
  const Reader page(study, study.run.events.size() - 1);
  EXPECT_TRUE(page.number("d₁ =") == 3 && page.number("d₂ =") == 5);
}

TEST(Explain, AMatrixsStepSolvesItsSystemAndALargeProblemShowsAPattern) {
  const Reader page(
      makeStudy(readDikin("matrix X 2\nmin X11 + 4X12 - 2X22\nstart X11 = 0.6, X12 = 0.15, X22 = 0.4")), 0);
  EXPECT_TRUE(Balance().add(page.matrix("H ="), page.matrix("p =")).add(page.matrix("∇φ =")).holdsIn(page));
  const std::string pattern =
      Reader(
          makeStudy(readDikin("max a + b + c + d + e + f + g\na + c <= 1.5\n0 <= a, b, c, d, e, f, g <= 1")),
          0)
          .after("H =");
  EXPECT_TRUE(pattern.starts_with(" [•, ·, •, ·, ·, ·, ·; ·, •, ·,")) << pattern;
}

TEST(Notation, FormulasReadBackAsPlainTextAndAsLatex) {
  const MathNode formula = parseMath(R"(\term{k}{\frac{‖p‖²}{1 - \mu}} ≤ \sqrt{3n/2}x_1)");
  EXPECT_EQ(plainOf(formula), "‖p‖²/(1 − μ) ≤ √(3n/2)x₁");
  EXPECT_EQ(latexOf(formula), R"(\frac{\|p\|^{2}}{1 - \mu } \le \sqrt{3n/2}x_{1})");
  EXPECT_EQ(latexOf(parseMath(R"(\input{a} % &)")), R"(\text{\texttt{\symbol{92}}input}\{a\}\%\text{\&})");
  Dice dice(1);
  const std::array pieces = {"{",
                             "}",
                             "^",
                             "_",
                             "&",
                             "$",
                             "x",
                             "²",
                             "\\",
                             "\\frac",
                             "\\left",
                             "\\right",
                             "\\begin{bmatrix}",
                             "\\end",
                             "\\term",
                             "\xce"};
  for (int trial = 0; trial < 3000; ++trial) {
    std::string source;
    for (int k = 0; k < 14; ++k) source += pieces[dice.whole(0, pieces.size() - 1)];
    const std::string latex = std::regex_replace(latexOf(parseMath(source)), std::regex(R"(\\[\\{}])"), "");
    EXPECT_EQ(std::ranges::count(latex, '{'), std::ranges::count(latex, '}')) << source;
  }
  EXPECT_FALSE(plainOf(parseMath(std::string(100'000, '{') + "x")).empty());
}

TEST(Notation, ALessonsPricesAndValuesStayWhatTheyWere) {
  const auto shown = [](const char* text) { return plainSentence(fillIn(text, lookupIn({{"a", 2}}))); };
  EXPECT_EQ(shown("From $5 to $10, $5-$10, or ${a}-${a + 1}."), "From $5 to $10, $5-$10, or $2-$3.");
  EXPECT_EQ(shown(R"(So $\frac{a}{{a}} \le {a + 1}$, for \$a\$.)"), "So a/2 ≤ 3, for $a$.");
}

TEST(DikinsFrame, NoWallIsNearerThanOneAndPIsTheSteepestDescent) {
  for (const std::string& text : {explainedProblems()[0], explainedProblems()[2],
                                  std::string("max x + 3y + 2z\nx + y + z <= 2.4\n0 <= x, y, z <= 1\n")}) {
    const Study study = makeStudy(readDikin(text));
    for (std::size_t k = 0; k < study.run.events.size(); ++k) {
      const Moment moment = momentAt(study, static_cast<double>(k));
      const Matrix3 seen =
          rankOf(moment.ellipsoid) == 3 ? Matrix3::Identity() : Matrix3(Vector3(1, 1, 0).asDiagonal());
      const Study framed = DikinFrame(moment, seen, 1).applyTo(study);
      const Index rank = framed.embedding.dimension;
      EXPECT_TRUE(
          momentAt(framed, static_cast<double>(k)).ellipsoid.leftCols(rank).colwise().norm().isOnes(1e-6));
      for (const HalfSpace& inequality : framed.region.inequalities)
        EXPECT_GE(inequality.level / inequality.normal.norm(), 1 - 1e-6);
      const Event& event = study.run.events[k];
      const Vector gradient = study.setup().objective->cost() / event.mu +
                              barrierDerivativesAt(*study.setup().barrier, event.position).gradient;
      const Vector3 p = framed.embedding.axes * event.direction;
      EXPECT_NEAR(p.norm(), event.decrement, 1e-6);
      EXPECT_LT((p + framed.embedding.normalInView(gradient)).norm(), 1e-5);
      const Matrix map = framed.embedding.axes.topLeftCorner(rank, rank);
      EXPECT_TRUE(rank < study.problem().variableCount() || map.isApprox(map.transpose(), 1e-9));
    }
  }
}

}  // namespace dikin
