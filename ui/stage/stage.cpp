#include "ui/stage/stage.h"

#include <QLayout>
#include <QMenu>
#include <QMouseEvent>
#include <utility>

#include "core/edit/gestures.h"
#include "core/model/limits.h"
#include "core/study/moment.h"
#include "ui/scene/painting.h"
#include "ui/stage/figure_menus.h"
#include "ui/stage/navigation.h"
#include "ui/stage/pointing.h"

namespace dikin {
namespace {

constexpr double kDegreesPerPixel = 0.4;

}  // namespace

Stage::Stage(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), composer_(workspace), tool_(makeEditTool(workspace)) {
  setObjectName("stage");
  setAccessibleName("Stage");
  setAccessibleDescription("The picture of the problem. Space plays, the arrows step, Home and End jump.");
  setAttribute(Qt::WA_OpaquePaintEvent);
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setFigureSize(std::nullopt);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  connect(&composer_, &Composer::outdated, this, qOverload<>(&QWidget::update));
  connect(&workspace, &Workspace::studyChanged, this, [this] {
    if (grip_ == Grip::None) composer_.forgetLabels();
  });
  connect(&workspace.document(), &Document::replaced, this, [this] { setTool(ToolKind::Edit); });
  connect(&workspace, &Workspace::studyChanged, this, &Stage::reconsiderTool);
  connect(&workspace, &Workspace::viewChanged, this, &Stage::reconsiderTool);
  // A tool's clicks so far belong to the text as it was; an edit from elsewhere makes them void.
  connect(&workspace.document(), &Document::textChanged, this, [this] {
    if (!isInTool_ && (toolKind_ != ToolKind::Edit || grip_ == Grip::Tool)) setTool(ToolKind::Edit);
  });
}

void Stage::setFigureSize(const std::optional<QSize>& size) {
  setMinimumSize(size.value_or(QSize(300, 220)));
  setMaximumSize(size.value_or(QSize(QWIDGETSIZE_MAX, QWIDGETSIZE_MAX)));
  if (parentWidget() != nullptr && parentWidget()->layout() != nullptr)
    parentWidget()->layout()->setAlignment(this, size ? Qt::AlignCenter : Qt::Alignment());
  composer_.forgetLabels();
}

void Stage::reconsiderTool() {
  if (grip_ == Grip::Tool || isInTool_) return;
  if (!whyUnavailable(toolKind_, workspace_.scene()).isEmpty()) setTool(ToolKind::Edit);
  if (toolKind_ == ToolKind::Edit && !workspace_.scene().overlay.handles.empty()) {
    workspace_.changeOverlay(
        [](Overlay& overlay) { overlay = {.emphasis = overlay.emphasis, .held = overlay.held}; });
  }
}

const Picture& Stage::picture() {
  return composer_.picture(size(), grip_ != Grip::None);
}

void Stage::resizeEvent(QResizeEvent* /*event*/) {
  composer_.forgetLabels();
}

void Stage::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  const Theme& theme = workspace_.scene().theme;
  if (!hasStudy()) {
    painter.fillRect(rect(), theme.paper());
    painter.setPen(theme.faint());
    const char* const reason = workspace_.problem()
                                   ? "There is no picture. The message under the text says why."
                                   : "The picture appears as soon as the text is a problem.";
    painter.drawText(rect(), Qt::AlignCenter, workspace_.solver().isBusy() ? "Solving…" : reason);
    return;
  }
  paintImage(pixels_, picture().drawing, devicePixelRatio());
  painter.drawImage(QPointF(), pixels_);
  if (!workspace_.isCurrent()) painter.fillRect(rect(), faded(theme.paper(), 0.62));
}

void Stage::setEditable(bool isEditable) {
  if (std::exchange(isEditable_, isEditable) != isEditable) setTool(ToolKind::Edit);
}

void Stage::setTool(ToolKind kind) {
  toolKind_ = isEditable_ && whyUnavailable(kind, workspace_.scene()).isEmpty() ? kind : ToolKind::Edit;
  tool_ = makeTool(toolKind_, workspace_);
  grip_ = Grip::None;
  heldProjector_.reset();
  workspace_.changeOverlay([](Overlay& overlay) { overlay = {.emphasis = overlay.emphasis}; });
  setCursor(toolKind_ == ToolKind::Edit ? Qt::ArrowCursor : Qt::CrossCursor);
  emit toolChanged(toolKind_);
  emit hintChanged(toolKind_ == ToolKind::Edit ? "" : tool_->hint());
}

Pointer Stage::pointerAt(const QPointF& pixel, Qt::KeyboardModifiers modifiers) {
  // Many window managers take a drag with Alt for themselves, so Ctrl does the same.
  const bool snaps = snaps_ && !modifiers.testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
  if (heldProjector_) return {pixel, *heldProjector_, snaps, modifiers.testFlag(Qt::ShiftModifier)};

  const View& view = workspace_.scene().view;
  const ViewKind* kind =
      kindShown(isBeside(pixel) && view.beside ? *view.beside : view, *workspace_.scene().study);
  const std::optional<Mark> annotation = annotationAt(picture().drawing, pixel);
  if (toolKind_ == ToolKind::Edit && kind != nullptr && kind->key == dualView().key &&
      (view.beside || !isBeside(pixel)))
    return {.pixel = pixel,
            .projector = projectorOf(isBeside(pixel)),
            .snaps = snaps,
            .isOnDual = true,
            .annotation = annotation};
  // Points can be placed on the view beside the picture as well; constraints cannot.
  const bool placesPoints =
      toolKind_ == ToolKind::Geodesic || toolKind_ == ToolKind::Triangle || toolKind_ == ToolKind::Probe;
  const bool isOnBeside = placesPoints && isBeside(pixel) && !projectorOf(true).framing().isRecast;
  return {pixel,
          projectorOf(isOnBeside),
          snaps,
          modifiers.testFlag(Qt::ShiftModifier),
          picture().beside.has_value(),
          false,
          annotation};
}

bool Stage::isBeside(const QPointF& pixel) {
  return picture().beside && pixel.x() > width() / 2.0;
}

Projector Stage::projectorOf(bool isBeside) {
  const Picture& shown = picture();
  return isBeside && shown.beside ? *shown.beside : shown.projector;
}

void Stage::navigate(bool isBeside, const std::function<void(Viewport&, const Projector&)>& move) {
  const Projector projector = projectorOf(isBeside);
  workspace_.changeView([&](View& view) { move(isBeside && view.beside ? *view.beside : view, projector); });
}

void Stage::useTool(const std::function<void()>& use) {
  if (!isEditable_) return;
  isInTool_ = true;
  try {
    use();
  } catch (const InputError& error) {
    emit hintChanged(error.what());
  }
  isInTool_ = false;
  if (tool_->isDone()) return setTool(ToolKind::Edit);
  if (toolKind_ == ToolKind::Edit)
    setCursor(workspace_.scene().overlay.litHandle ? Qt::PointingHandCursor : Qt::ArrowCursor);
  emit hintChanged(tool_->hint());
}

void Stage::mousePressEvent(QMouseEvent* event) {
  if (!hasStudy() || grip_ != Grip::None || event->button() == Qt::RightButton) return;
  lastPixel_ = event->position();
  const Pointer pointer = pointerAt(lastPixel_, event->modifiers());
  const bool isLeft = event->button() == Qt::LeftButton;
  gripsBeside_ = isBeside(lastPixel_);
  grip_ = isLeft && projectorOf(gripsBeside_).isSpatial() && !pointer.isShifted ? Grip::Orbit : Grip::Pan;
  if (!isLeft || !workspace_.isCurrent()) return;
  useTool([&] {
    if (!tool_->press(pointer)) return;
    grip_ = Grip::Tool;
    heldProjector_ = pointer.projector;
  });
}

void Stage::mouseMoveEvent(QMouseEvent* event) {
  if (!hasStudy()) return;
  const QPointF moved = event->position() - std::exchange(lastPixel_, event->position());
  if (grip_ == Grip::Orbit || grip_ == Grip::Pan) {
    return navigate(gripsBeside_, [&](Viewport& viewport, const Projector& projector) {
      grip_ == Grip::Orbit ? orbitBy(viewport, *workspace_.scene().study, kDegreesPerPixel * moved)
                           : panBy(viewport, projector, moved);
    });
  }
  const Pointer pointer = pointerAt(lastPixel_, event->modifiers());
  if (grip_ == Grip::None) workspace_.pointAt(layerAt(picture().drawing, lastPixel_));
  useTool([&] { grip_ == Grip::Tool ? tool_->drag(pointer) : tool_->hover(pointer); });
}

void Stage::mouseReleaseEvent(QMouseEvent* event) {
  if (event->buttons().testAnyFlags(Qt::LeftButton | Qt::MiddleButton)) return;
  heldProjector_.reset();
  if (std::exchange(grip_, Grip::None) == Grip::Tool) useTool([this] { tool_->release(); });
}

void Stage::mouseDoubleClickEvent(QMouseEvent* event) {
  if (toolKind_ == ToolKind::Polygon) return useTool([this] { tool_->finish(); });

  const bool mayRename =
      toolKind_ == ToolKind::Edit && isEditable_ && workspace_.isCurrent() && grip_ == Grip::None;
  const std::optional<Mark> label =
      mayRename ? annotationAt(picture().drawing, event->position()) : std::nullopt;
  label && label->shape == Shape::Text ? renameLabel(this, workspace_, *label) : mousePressEvent(event);
}

void Stage::wheelEvent(QWheelEvent* event) {
  if (!hasStudy() || grip_ != Grip::None) return;
  const Projector projector = projectorOf(isBeside(event->position()));
  const Study& study = *workspace_.scene().study;
  Vector3 point = projector.isSpatial() ? pointUnder(study, projector, event->position())
                                        : projector.sightThrough(event->position()).origin;
  // Near the optimum, the zoom holds on to it: no hand is steady enough for ten orders of magnitude.
  if (study.run.hasResult()) {
    const Vector3 optimum = study.embedding.toView(optimumOf(study));
    if (QLineF(projector.toScreen(optimum), event->position()).length() < 12) point = optimum;
  }
  navigate(isBeside(event->position()), [&](Viewport& viewport, const Projector&) {
    zoomAbout(viewport, study, projector, point, std::pow(1.25, event->angleDelta().y() / 120.0));
  });
}

void Stage::zoom(double factor) {
  if (!hasStudy()) return;
  const Scene& scene = workspace_.scene();
  const Projector projector = picture().projector;
  const std::optional<Moment> moment = subjectOf(scene).moment(scene);
  Vector3 point = moment ? moment->point : Vector3(projector.visible().center());
  if (!projector.visible().contains(point)) point = projector.visible().center();
  workspace_.changeView([&](View& view) { zoomAbout(view, *scene.study, projector, point, factor); });
}

void Stage::nudge(const QPointF& pixels) {
  if (!hasStudy()) return;
  // The keyboard has no pointer to choose a viewport with.
  for (const bool isBeside : {false, true}) {
    if (isBeside && !(picture().beside && workspace_.scene().view.beside)) return;
    navigate(isBeside, [&](Viewport& viewport, const Projector& projector) {
      projector.isSpatial() ? orbitBy(viewport, *workspace_.scene().study, kDegreesPerPixel * pixels)
                            : panBy(viewport, projector, pixels);
    });
  }
}

std::optional<Removal> Stage::removalAt(const QPointF& pixel) {
  const std::optional<Handle> handle = handleAt(workspace_.scene(), picture().projector, pixel);
  return handle ? removalOf(*workspace_.scene().study, *handle) : std::nullopt;
}

void Stage::keyPressEvent(QKeyEvent* event) {
  const int key = hasStudy() ? event->key() : 0;
  if (key == Qt::Key_Escape && (toolKind_ != ToolKind::Edit || grip_ == Grip::Tool)) {
    useTool([this] { tool_->abandon(); });
    setTool(ToolKind::Edit);
  } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
    useTool([this] { tool_->finish(); });
  } else if ((key == Qt::Key_Delete || key == Qt::Key_Backspace) && workspace_.isCurrent() &&
             grip_ == Grip::None && workspace_.scene().overlay.litHandle) {
    if (const std::optional<Removal> removal = removalAt(lastPixel_)) removal->applyTo(workspace_);
  } else {
    event->ignore();
  }
}

void Stage::leaveEvent(QEvent* /*event*/) {
  workspace_.pointAt(std::nullopt);
  if (grip_ == Grip::Tool || toolKind_ != ToolKind::Edit) return;
  workspace_.changeOverlay(
      [](Overlay& overlay) { overlay = {.emphasis = overlay.emphasis, .held = overlay.held}; });
  emit hintChanged({});
}

void Stage::contextMenuEvent(QContextMenuEvent* event) {
  if (!workspace_.isCurrent() || grip_ != Grip::None || !isEditable_) return;
  const Pointer pointer = pointerAt(event->pos());
  const Study& study = *workspace_.scene().study;
  QMenu menu(this);
  // Its items refer to the problem as it is now.
  connect(&workspace_.document(), &Document::textChanged, &menu, &QMenu::close);
  const std::optional<Removal> removal = removalAt(pointer.pixel);
  if (removal) menu.addAction("Delete this " + removal->subject, [&] { removal->applyTo(workspace_); });
  const auto x = study.embedding.isFaithful() && !pointer.projector.framing().isRecast
                     ? startUnder(study, pointer)
                     : std::nullopt;
  if (x)
    menu.addAction("Start here", [&] {
      workspace_.edit("Move the start", [&](Problem& problem) { problem.start = {*x}; });
    });
  if (x && study.hasRun() && study.written().otherRunCount() < limits::kOtherRuns) {
    const Vector present = settledPoint(study.written(), study.ownAt(study.pointAt(0)),
                                        gridSteps(study, pointer.projector, false));
    menu.addAction("Add another start here", [&, present] {
      workspace_.edit("Add a start", [&](Problem& problem) {
        if (!problem.start) problem.start = {present};
        problem.furtherStarts.push_back({*x});
      });
    });
  }
  menu.addSeparator();
  if (pointer.annotation || !isBeside(pointer.pixel)) addAnnotationActions(menu, workspace_, pointer);
  if (const std::string name = styleNameAt(picture().drawing, pointer.pixel); !name.empty())
    addStyleActions(*menu.addMenu("Style of “" + titleOfStyleName(name) + "”"), workspace_, name);
  menu.addSeparator();
  menu.addAction("Fit", [this] { workspace_.changeView(fitAll); });
  menu.exec(event->globalPos());
}

}  // namespace dikin
