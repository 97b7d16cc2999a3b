#include "gui/drawing/svg.hpp"

#include <QBuffer>
#include <QPainter>
#include <QSvgGenerator>

namespace pipewright::gui {

QByteArray asSvg(QSizeF size, double scale, const std::function<void(QPainter&)>& paint) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QSvgGenerator svg;
    svg.setOutputDevice(&bytes);
    svg.setSize((size * scale).toSize());
    svg.setResolution(96);
    svg.setViewBox(QRectF({}, size));
    // Qt writes the title unescaped, so it is never the user's.
    svg.setTitle("Pipewright");
    svg.setDescription({});
    QPainter painter(&svg);
    paint(painter);
    painter.end();
    return bytes.data();
}

} // namespace pipewright::gui
