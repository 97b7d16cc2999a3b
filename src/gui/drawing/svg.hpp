#pragma once

#include <QByteArray>
#include <QSizeF>

#include <functional>

class QPainter;

namespace pipewright::gui {

/// What `paint` draws on an area of `size`, which is `scale` times as many pixels of 96 to the inch.
QByteArray asSvg(QSizeF size, double scale, const std::function<void(QPainter&)>& paint);

} // namespace pipewright::gui
