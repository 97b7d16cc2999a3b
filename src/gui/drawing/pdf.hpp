#pragma once

#include <QByteArray>
#include <QPageLayout>
#include <QString>

#include <functional>

class QPdfWriter;

namespace pipewright::gui {

/// What `write` paints on pages without margins, in pixels of 96 to the inch.
QByteArray asPdf(QPageSize::PageSizeId paper, QPageLayout::Orientation orientation, const QString& title,
                 const QString& creator, const std::function<void(QPdfWriter&)>& write);

} // namespace pipewright::gui
