#include "app/commands.h"

#include <QJsonDocument>
#include <iostream>

namespace dikin {
namespace {

constexpr std::string_view kHelp = R"(Dikin shows interior point methods at work on small problems.

Usage:
  dikin [FILE] [--play]                        Open the window; FILE may also be a .lesson
  dikin solve FILE [--json] [--csv OUT]        Solve; OUT may be - for standard output
  dikin path FILE [--mu 1,0.1 | --points N]    The central path as CSV
  dikin geodesic FILE --from=P (--to=P | --velocity=V) [--within box|feasible] [--points N]
                                               A geodesic as CSV
  dikin probe FILE --at=P --mu M [--json]      Newton direction and Dikin ellipsoid at a point
  dikin verify FILE [--json]                   The theory's claims, checked on this run
  dikin dual FILE                              The dual of a linear programme, as .dikin text
  dikin phase-one FILE                         The problem of finding an interior point, as .dikin text
  dikin render FILE --out F.png|svg|pdf|gif|tex|html [--size WxH] [--at K|end] [--layers path,region,...]
               [--view ordinary|dikin|dual|products|logit|surface]
               [--beside none|dikin|dual|products|logit|surface]
               [--frames] [--charts] [--dark]  A figure at event K, the charts, the animation, or a web page
  dikin render FILE.lesson --out F.html        A lesson as a web page
  dikin --help | --version

FILE is a .dikin, .lp, .mps or .qps file. Points are comma-separated values in variable order.

For render:
  --size WxH                Default: 1200x900; 720x540 for gif, 560x440 for tex, 560x470 for html
  --at K                    The event, counted from 0, which is the default
  --layers LIST             Of axes, box, region, labels, objective, levels, path, iterates, newton,
                            ellipsoid, optimum, geodesics, neighbourhood, field, fan, ball,
                            second-sides, forces, parts, centre and legend
  --view V, --beside V      One view alone, or a second next to it
  --frames                  Numbered PNG frames of the whole run
  --charts, --dark          The charts in place of the picture; the dark theme

Options for every command, which override the file's:
  --barrier hypercube|log   Default: hypercube; log with a curved constraint or a kink
  --method M                long-step (default), short-step, affine-scaling, primal-dual, narrow-path,
                            wide-path, predictor-corrector, infeasible-start, simplex or ellipsoid
  --step S                  exact (default), damped or backtracking; for affine-scaling, ellipsoid or boundary
  --fraction F              Of the way to the boundary, for --step boundary (default: 2/3)
                            and for infeasible-start (default: 0.99)
  --sigma S                 wide-path and infeasible-start aim at S times mu. Default: 0.1
  --gamma G                 wide-path keeps each product above G times mu. Default: 0.001
  --start=P                 Strictly inside. Default: the analytic centre, or a point on the path.
                            For infeasible-start anywhere, and by default the origin
  --theta T                 Each reduction multiplies mu by 1 - T. Default: 0.5
  --tau T                   Newton steps go on while the decrement is at least T. Default: 1/3
  --mu0 M                   The first mu. Default: one that suits the default start
  --epsilon E               Absolute accuracy. Default: about 1e-6, relative

Exit code: 0 optimal, 1 any other status or a claim that fails, 2 bad input or usage.
)";

struct Command {
  QString name;
  int (*run)(const Arguments&);
  QStringList flags;
  QStringList valued;
};

int dispatch(const QStringList& words) {
  const std::vector<Command> commands = {
      {"solve", solveCommand, {"json"}, {"csv"}},
      {"path", pathCommand, {}, {"mu", "points"}},
      {"geodesic", geodesicCommand, {}, {"from", "to", "velocity", "within", "points"}},
      {"probe", probeCommand, {"json"}, {"at", "mu"}},
      {"verify", verifyCommand, {"json"}, {}},
      {"dual", dualCommand, {}, {}},
      {"phase-one", phaseOneCommand, {}, {}},
      {"render",
       renderCommand,
       {"frames", "charts", "dark"},
       {"out", "size", "at", "layers", "view", "beside"}},
      {"", windowCommand, {"play"}, {}},
  };
  const auto command = std::find_if(commands.begin(), commands.end() - 1,
                                    [&](const Command& each) { return each.name == words.value(0); });
  const Arguments arguments(words.mid(command->name.isEmpty() ? 0 : 1), command->flags, command->valued);
  try {
    return command->run(arguments);
  } catch (const InputError& error) {
    reportAt(arguments.file(), error.place(), error.what());
    return kExitBadInput;
  } catch (const NumericalFailure& failure) {
    reportAt(arguments.file(), {}, failure.what());
    return kExitNoOptimum;
  }
}

}  // namespace

int runCommandLine(const QStringList& words) {
  int code = kExitSuccess;
  try {
    if (words.contains("--help") || words.contains("-h")) {
      std::cout << kHelp;
    } else if (words.contains("--version")) {
      std::cout << "dikin " DIKIN_VERSION "\n";
    } else {
      code = dispatch(words);
    }
  } catch (const UsageError& error) {
    std::cerr << "dikin: " << error.what() << "\nSee dikin --help.\n";
    return kExitBadInput;
  }
  if (std::cout.flush()) return code;
  std::cerr << "dikin: cannot write to standard output\n";
  return kExitBadInput;
}

void reportAt(const QString& file, SourcePlace place, const std::string& text) {
  std::cerr << file.toStdString();
  if (place.line > 0) std::cerr << ':' << place.line << ':' << place.column;
  std::cerr << ": " << text << '\n';
}

int reportNoOptimum(const Arguments& arguments, const Prepared& prepared) {
  reportAt(arguments.file(), prepared.culprit(), prepared.notes.back());
  return kExitNoOptimum;
}

int reportWriteFailure(const QString& file, const QString& reason) {
  reportAt(file, {}, "cannot write the file: " + reason.toStdString());
  return kExitBadInput;
}

QJsonArray jsonArray(const Vector& values) {
  QJsonArray array;
  for (const double value : values) array.append(value);
  return array;
}

void printJson(const QJsonObject& object) {
  std::cout << QJsonDocument(object).toJson().toStdString();
}

}  // namespace dikin
