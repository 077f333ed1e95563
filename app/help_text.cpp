#include "app/help_text.h"

#include <QStringList>
#include <algorithm>

#include "core/method/method.h"
#include "core/method/option_table.h"
#include "core/model/number_text.h"
#include "core/notation/notation.h"

namespace dikin {
namespace {

constexpr std::string_view kCommandsHelp = R"(Dikin shows interior point methods at work on small problems.

Usage:
  dikin [FILE] [--play]                        Open the window; FILE may also be a .lesson
  dikin solve FILE [--json] [--csv OUT]        Solve; OUT may be - for standard output
  dikin path FILE [--mu 1,0.1 | --points N]    The central path as CSV
  dikin geodesic FILE --from=P (--to=P | --velocity=V) [--within box|feasible] [--points N] [--until T]
                                               A geodesic as CSV, for t from 0 to T, or to 1
  dikin probe FILE --at=P --mu M [--move=D] [--json]
                                               Newton direction, Dikin ellipsoid and curvature at a point,
                                               and where the vector D leads from there
  dikin verify FILE [--json]                   The theory's claims, checked on this run
  dikin sweep FILE --vary NAME=LOW:HIGH:COUNT | NAME=V1,V2,... [--vary ...] [--random]
                                               One row of CSV for each value of a parameter or an option, up
                                               to 10,000; with --random, on random problems by n and seed
  dikin dual FILE                              The dual of a linear programme, as .dikin text
  dikin standard FILE                          A linear programme in standard form, as .dikin text
  dikin phase-one FILE                         The problem of finding an interior point, as .dikin text
  dikin render FILE --out F.png|svg|pdf|gif|mp4|webm|tex|html [--size WxH] [--at K|end] [--layers LIST]
               [--view ordinary|dikin|close-up|slice|dual|products|simplex|logit|surface|pinned]
               [--beside none|dikin|close-up|slice|dual|products|simplex|logit|surface|pinned]
               [--animate run|path|geodesic|ellipsoid|triangle|orbit|race|PARAMETER] [--whole]
               [--range A:B] [--duration SECONDS]
               [--frames] [--charts] [--dark]  A figure at event K, the charts, the animation, or a web page
  dikin render FILE.lesson --out F.html        A lesson or a deck as a web page; a deck also as F.pdf
  dikin marks FILE...                          One table of scores, as CSV, from hand-ins or folders of them
  dikin --help | --version

FILE is a .dikin, .lp, .mps or .qps file. Points are comma-separated values in variable order.

For render:
  --size WxH                In pixels, or in centimetres as in 11x7cm. The default is 1200x900; it is 720x540
                            for gif, 1280x720 for a video, 560x440 for tex and 560x470 for html
  --animate WHAT            What is played: the run, which is the default, the central path, a geodesic,
                            the vector of Lemma 7.2, a vector that is carried round a triangle, an orbit,
                            a race of the pinned runs, or a parameter of that name
  --whole                   The whole region with the whole run and its ellipsoids, with no zoom
  --at K                    The event, or else the beat of what is played, counted from 0, which is the default
  --layers LIST             Of axes, box, region, labels, objective, levels, path, iterates, newton,
                            ellipsoid, trail, optimum, geodesics, neighbourhood, field, fan, ball,
                            curvature, steps, potential, second-sides, forces, parts, centre and legend
  --view V, --beside V      One view alone, or a second next to it
  --frames                  Numbered PNG frames of all that is played, or a PDF with a page for each event
  --range A:B               An animation plays only from event A to event B, which may be the word end
  --duration SECONDS        How long an animation takes
  --charts, --dark          The charts in place of the picture; the dark theme

Options for every command, which override the file's:
)";

/// A flag, with its sentences wrapped in a column beside it.
std::string helpEntry(const std::string& flag, const std::string& sentences) {
  constexpr qsizetype kColumn = 27;
  constexpr qsizetype kWidth = 110;
  QStringList lines{QString::fromStdString("  " + flag).leftJustified(kColumn)};
  for (const QString& word : QString::fromStdString(sentences).split(' ')) {
    if (lines.last().size() + word.size() >= kWidth) lines << QString(kColumn, ' ');
    lines.last() += ' ' + word;
  }
  return lines.join('\n').toStdString() + '\n';
}

bool mayUse(const Method& method, const Option& option) {
  const auto isUsedWith = [&](std::string_view step) {
    return method.uses(option.name, {.step = std::string(step)});
  };
  return method.reads(option.name) || std::ranges::any_of(method.steps, isUsedWith);
}

std::string helpOn(const Option& option) {
  std::string sentences = Notation().write(option.help) + ".";

  std::vector<std::string> names;
  if (option.choices != nullptr) {
    for (const Option::Choice& choice : option.choices()) names.emplace_back(choice.name);
    sentences += " The choices are";
    for (const std::string& name : names) sentences += " " + name + (&name == &names.back() ? "." : ",");
  } else {
    for (const Method& method : allMethods()) {
      if (mayUse(method, option)) names.emplace_back(method.name);
    }
    if (!names.empty() && names.size() <= 3) sentences += " It is for " + listText(names) + ".";
  }

  const std::string usual = option.usual.empty() ? optionText({}, option.name) : std::string(option.usual);
  return helpEntry("--" + std::string(option.name) +
                       (option.isList() ? "=LIST" : (option.isNumber() ? " NUMBER" : " NAME")),
                   sentences + " The default is " + usual + ".");
}

}  // namespace

std::string helpText() {
  std::string text(kCommandsHelp);
  for (const Option& option : allOptions()) text += helpOn(option);
  text +=
      helpEntry("--start=P",
                "The first point, which must be strictly inside. The default is the analytic centre, or a "
                "point on the path. For infeasible-start and mehrotra it may be anywhere, and the default is "
                "the origin, "
                "or a point inside if the method fails from there.");
  text += helpEntry("--set NAME=NUMBER",
                    "Gives a parameter of the file another value. Repeat it for each parameter.");
  return text +
         "\nThe exit code is 0 if the status is optimal or centred, 1 for any other status or a claim that "
         "fails,\nand 2 for bad input or usage.\n";
}

}  // namespace dikin
