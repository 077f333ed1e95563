#include <QApplication>
#include <QProcess>
#include <QTemporaryDir>
#include <iomanip>
#include <iostream>

#include "tests/bench/rows.h"
#include "ui/document/user_files.h"

namespace {

/// Keeps each benchmark's median over its repetitions, of its frames' percentile or else of its time.
class Collector : public benchmark::ConsoleReporter {
 public:
  Collector() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.aggregate_name == "median")
        figures_[run.run_name.function_name] =
            run.counters.contains("frame") ? run.counters.at("frame").value : run.GetAdjustedRealTime();
    }
  }

  bool printRatio(const std::string& name, const std::string& baseline) {
    if (!figures_.contains(name) || !figures_.contains(baseline)) return false;
    std::cout << name << ' ' << std::fixed << std::setprecision(2) << figures_[name] / figures_[baseline]
              << '\n';
    return true;
  }

 private:
  std::map<std::string, double> figures_;
};

}  // namespace

int main(int argc, char** argv) {
  using namespace dikin;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() == 3 && words[0] == "--size")
    return reportSize(std::stoi(words[1]), words[2] == "glpk"), 0;

  const QTemporaryDir home;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  for (const char* name : {"DIKIN_HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"})
    qputenv(name, home.path().toUtf8());
  dikin::placeSettings();
  const QApplication application(argc, argv);
  if (words == std::vector<std::string>{"--sizes"}) {
    // Each in a process of its own, so that its peak memory is its own.
    for (const char* size : {"20", "200", "500"}) {
      for (const char* solver : {"dikin", "glpk"})
        QProcess::execute(QApplication::applicationFilePath(), {"--size", size, solver});
    }
    return reportWindowMemory(), 0;
  }

  // Short repetitions in shuffled order, so that a machine's changing pace tells on all rows alike.
  std::string shuffled = "--benchmark_enable_random_interleaving=true";
  std::vector<char*> arguments(argv, argv + argc);
  arguments.insert(arguments.begin() + 1, shuffled.data());
  int count = argc + 1;
  benchmark::Initialize(&count, arguments.data());
  for (const auto& [name, row] :
       {std::pair("glp_interior", &interiorBaseline), {"solve", solveRow}, {"path", pathRow}}) {
    benchmark::RegisterBenchmark(name, row)->MinTime(0.02)->Repetitions(41)->ReportAggregatesOnly()->Unit(
        benchmark::kMicrosecond);
  }
  for (const auto& [name, row] : {std::pair("plain-plot", &plainPlotBaseline),
                                  {"frame-2d", flatFrameRow},
                                  {"frame-3d", solidFrameRow},
                                  {"frame-beside", besideFrameRow},
                                  {"drag", dragRow},
                                  {"drag-curved", curvedDragRow},
                                  {"orbit-curved", curvedOrbitRow},
                                  {"drag-geodesic", geodesicDragRow},
                                  {"slider", sliderRow}}) {
    benchmark::RegisterBenchmark(name, row)->Iterations(160)->Repetitions(5)->ReportAggregatesOnly()->Unit(
        benchmark::kMillisecond);
  }
  for (const auto& [name, row] : {std::pair("glp_interior-sparse", &sparseBaseline), {"sparse", sparseRow}})
    benchmark::RegisterBenchmark(name, row)->Iterations(1)->Repetitions(11)->ReportAggregatesOnly()->Unit(
        benchmark::kMillisecond);
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  bool isComplete = true;
  for (const char* name : {"solve", "path"}) isComplete &= collector.printRatio(name, "glp_interior");
  isComplete &= collector.printRatio("sparse", "glp_interior-sparse");
  for (const char* name : {"frame-2d", "frame-3d", "frame-beside", "drag", "drag-curved", "orbit-curved",
                           "drag-geodesic", "slider"})
    isComplete &= collector.printRatio(name, "plain-plot");
  return isComplete ? 0 : 1;
}
