#include "gui/drawing/label_space.hpp"

#include "gui/drawing/camera.hpp"

#include <QTransform>

#include <algorithm>

namespace pipewright::gui {
namespace {

constexpr double labelCell = 3; // pixels

/// A box in the direction `way` from the anchor, clear of the line through the anchor at right angles to `way`.
QRectF boxBeside(QSizeF size, QPointF anchor, double gap, QPointF way) {
    const auto lean = [](double part) { return std::clamp(part * 2.2, -1.0, 1.0); };
    QRectF box({}, size);
    box.moveCenter(anchor + way * gap + QPointF(lean(way.x()) * size.width(), lean(way.y()) * size.height()) / 2);
    return box;
}

} // namespace

LabelSpace::LabelSpace(QSizeF size)
    : frame_({}, size), columns_(static_cast<int>(size.width() / labelCell) + 1),
      rows_(static_cast<int>(size.height() / labelCell) + 1), cells_(static_cast<std::size_t>(columns_ * rows_)) {}

QRect LabelSpace::cellsOf(const QRectF& area) const {
    const auto cell = [](double pixel) { return static_cast<int>(std::floor(pixel / labelCell)); };
    return QRect(QPoint(cell(area.left()), cell(area.top())), QPoint(cell(area.right()), cell(area.bottom()))) &
           QRect(0, 0, columns_, rows_);
}

void LabelSpace::reserve(const QRectF& area) {
    const QRect cells = cellsOf(area);
    for (int row = cells.top(); row <= cells.bottom(); ++row)
        std::fill_n(cells_.begin() + row * columns_ + cells.left(), cells.width(), Use::Taken);
}

void LabelSpace::avoid(const QLineF& line) {
    const int steps = static_cast<int>(line.length() / labelCell) + 1;
    for (int step = 0; step <= steps; ++step) {
        const QPointF point = line.pointAt(static_cast<double>(step) / steps);
        if (!frame_.contains(point))
            continue;
        Use& use = cells_[static_cast<int>(point.y() / labelCell) * columns_ + static_cast<int>(point.x() / labelCell)];
        use = std::max(use, Use::Line);
    }
}

bool LabelSpace::isClear(const QRectF& area, Use mostAllowed) const {
    if (!frame_.adjusted(2, 2, -2, -2).contains(area))
        return false;
    const QRect cells = cellsOf(area);
    for (int row = cells.top(); row <= cells.bottom(); ++row) {
        const Use* cell = cells_.data() + row * columns_ + cells.left();
        for (const Use* end = cell + cells.width(); cell != end; ++cell)
            if (*cell > mostAllowed)
                return false;
    }
    return true;
}

std::optional<QRectF> LabelSpace::place(QSizeF size, QPointF anchor, double gap, QPointF preferred, Search search,
                                        const std::function<bool(const QRectF&)>& suits) {
    const auto tryTurns = [&](std::initializer_list<double> turns, int rings,
                              Use mostAllowed) -> std::optional<QRectF> {
        for (int ring = 0; ring < rings; ++ring) {
            for (const double turn : turns) {
                const QRectF box = boxBeside(size, anchor, gap + 14 * ring, QTransform().rotate(turn).map(preferred));
                if (isClear(box, mostAllowed) && (mostAllowed == Use::Line || !suits || suits(box))) {
                    reserve(box.adjusted(-2, -1, 2, 1));
                    return box;
                }
            }
        }
        return std::nullopt;
    };
    const auto allRound = {0.0, 180.0, 45.0, -45.0, 135.0, -135.0, 90.0, -90.0};
    if (search == Search::Preferred)
        return tryTurns({0}, 1, Use::Free);
    if (search == Search::Around)
        return tryTurns(allRound, 1, Use::Free);
    // Further off on the preferred side is better than near on the other, where a leader may cross what is there.
    if (const auto box = tryTurns({0, 45, -45, 90, -90}, 4, Use::Free))
        return box;
    const auto box = tryTurns(allRound, 6, Use::Free);
    return box ? box : tryTurns(allRound, 6, Use::Line);
}

} // namespace pipewright::gui
