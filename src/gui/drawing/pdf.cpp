#include "gui/drawing/pdf.hpp"

#include <QBuffer>
#include <QPdfWriter>

namespace pipewright::gui {

QByteArray asPdf(QPageSize::PageSizeId paper, QPageLayout::Orientation orientation, const QString& title,
                 const QString& creator, const std::function<void(QPdfWriter&)>& write) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setPageLayout(QPageLayout(QPageSize(paper), orientation, {}));
    pdf.setResolution(96);
    pdf.setTitle(title);
    pdf.setCreator(creator);
    write(pdf);
    return bytes.data();
}

} // namespace pipewright::gui
