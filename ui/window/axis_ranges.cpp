#include "ui/window/axis_ranges.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"
#include "ui/window/dialogs.h"

namespace dikin {
namespace {

class RangesDialog : public QDialog {
 public:
  RangesDialog(const Embedding& embedding, const Extent& shown, QWidget* parent)
      : QDialog(parent), window_(shown), fault_(plainLabel()) {
    setWindowTitle("Axis ranges");
    auto* form = new QFormLayout(this);
    for (int axis = 0; axis < (embedding.kind == EmbeddingKind::Graph ? 1 : embedding.dimension); ++axis) {
      const QString name = symbolText(embedding.names[axis]);
      const double step = roundUpNicely(shown.sizes()[axis] / 100);
      const auto field = [&](double value, const QString& end) {
        const std::string text = roundedText(std::round(value / step) * step + 0.0, 15);
        return described(new QLineEdit(QString::fromStdString(text)), name + " " + end, {});
      };
      const Row& row =
          rows_.emplace_back(Row{name, field(shown.min()[axis], "from"), field(shown.max()[axis], "to")});
      form->addRow(plainLabel(name + " from"),
                   stacked(QBoxLayout::LeftToRight, {row.low, new QLabel("to"), row.high}));
    }

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(fault_);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  }

  [[nodiscard]] const Extent& chosen() const { return window_; }

  void accept() override {
    const auto numberIn = [](const QLineEdit* field) {
      return parseFraction(field->text().trimmed().replace(u'−', '-').toStdString()).value_or(kNotANumber);
    };
    for (Index axis = 0; axis < std::ssize(rows_); ++axis) {
      const double low = numberIn(rows_[axis].low);
      const double high = numberIn(rows_[axis].high);
      if (!(low < high && low >= -limits::kLargestNumber && high <= limits::kLargestNumber))
        return fault_->setText("The axis " + rows_[axis].name +
                               " needs two numbers, with the smaller one first.");
      window_.min()[axis] = low;
      window_.max()[axis] = high;
    }
    QDialog::accept();
  }

 private:
  struct Row {
    QString name;
    QLineEdit* low;
    QLineEdit* high;
  };

  Extent window_;
  QLabel* fault_;
  std::vector<Row> rows_;
};

}  // namespace

void askAxisRanges(Stage& stage, Workspace& workspace) {
  if (!workspace.isCurrent()) return;
  const Projector projector = stage.picture().projector;
  if (projector.framing().isFixed())
    return tell(&stage, "Axis ranges",
                "This view chooses its own ranges. Go back to the ordinary picture first.");

  RangesDialog dialog(workspace.scene().study->embedding, projector.framing().window, &stage);
  if (dialog.exec() != QDialog::Accepted) return;
  workspace.changeView([&](View& view) {
    view.window = dialog.chosen();
    view.follow = false;
    view.isExact = true;
    view.pan = {};
  });
  workspace.storeViewInText("Set the axis ranges");
}

}  // namespace dikin
