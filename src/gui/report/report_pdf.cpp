#include "gui/drawing/pdf.hpp"
#include "gui/report/report.hpp"
#include "gui/style/theme.hpp"

#include <QPainter>
#include <QPdfWriter>

namespace pipewright::gui {
namespace {

// A4, in pixels of 96 to the inch.
constexpr QRectF reportBody(76, 76, 660, 970);
constexpr int reportTablePixels = 10;
constexpr double blockGap = 10;

/// Sets the blocks on pages. It runs twice: first without a painter, to count the pages for the footer.
class Paginator {
public:
    Paginator(const Report& report, const StudyOptions& options, QPdfWriter* pdf = nullptr, QPainter* painter = nullptr,
              int pageCount = 0)
        : report_(report), options_(options), pdf_(pdf), painter_(painter), pageCount_(pageCount) {}

    int run() {
        paintFooter();
        addText(report_.kind.toUpper(), printFont(12, true), theme_.accent, 4);
        addText(report_.title, printFont(24, true), theme_.ink, 8);
        addRule(theme_.ink, 1.5);
        for (index_ = 0; index_ < report_.blocks.size(); ++index_)
            std::visit([this](const auto& block) { add(block); }, report_.blocks[index_]);
        return page_;
    }

private:
    QPointF cursor() const { return {reportBody.left(), y_}; }

    void paintFooter() {
        if (!painter_)
            return;
        const QFont font = printFont(9);
        const auto write = [&](double y, const QString& left, const QString& right) {
            const QRectF line(reportBody.left(), y, reportBody.width(), 14);
            const QFontMetricsF metrics(font);
            const double room = line.width() - metrics.horizontalAdvance(right) - 20;
            painter_->drawText(line, Qt::AlignLeft, metrics.elidedText(left.simplified(), Qt::ElideMiddle, room));
            painter_->drawText(line, Qt::AlignRight, right);
        };
        painter_->setPen(QPen(theme_.border, 0.8));
        painter_->drawLine(reportBody.bottomLeft() + QPointF(0, 16), reportBody.bottomRight() + QPointF(0, 16));
        painter_->setFont(font);
        painter_->setPen(theme_.faintInk);
        write(reportBody.bottom() + 22, report_.footer, QObject::tr("Page %1 of %2").arg(page_).arg(pageCount_));
        if (page_ > 1)
            write(reportBody.top() - 34, report_.title, report_.kind);
    }

    /// True when it took a new page.
    bool makeRoom(double height) {
        if (y_ + height <= reportBody.bottom() || y_ == reportBody.top())
            return false;
        if (options_.onProgress && !options_.onProgress(painter_ ? static_cast<double>(page_) / pageCount_ : 0))
            throw StudyCancelled();
        ++page_;
        y_ = reportBody.top();
        if (pdf_)
            pdf_->newPage();
        paintFooter();
        return true;
    }

    void addText(const QString& text, const QFont& font, const QColor& colour, double after) {
        const double height = wrappedHeight(text, font, reportBody.width());
        makeRoom(height);
        if (painter_) {
            painter_->setPen(colour);
            paintWrapped(*painter_, cursor(), reportBody.width(), text, font);
        }
        y_ += height + after;
    }

    void addRule(const QColor& colour, double width) {
        if (painter_)
            painter_->fillRect(QRectF(cursor(), QSizeF(reportBody.width(), width)), colour);
        y_ += 8;
    }

    static double heightOf(const ReportFigure& figure) {
        return figure.size.height() * reportBody.width() / figure.size.width() + 6 +
               wrappedHeight(figure.caption, printFont(10), reportBody.width());
    }

    /// The room that a heading needs below it, so that it does not end a page.
    double roomForStartOf(std::size_t index) const {
        if (index >= report_.blocks.size())
            return 0;
        const ReportBlock& block = report_.blocks[index];
        if (const auto* figure = std::get_if<ReportFigure>(&block))
            return heightOf(*figure);
        if (const auto* table = std::get_if<PrintedTable>(&block)) {
            const TablePainter layout(*table, reportBody.width(), reportTablePixels);
            // A short table is kept whole, and a long one starts with a few rows.
            double height = layout.headerHeight();
            for (std::size_t row = 0; row < (table->rows.size() <= 10 ? table->rows.size() : 4) && height < 260; ++row)
                height += layout.rowHeight(row);
            return height;
        }
        return std::holds_alternative<ReportHeading>(block) ? 26 + roomForStartOf(index + 1) : 48;
    }

    void add(const ReportHeading& heading) {
        const double before = heading.major ? 12 : 3;
        if (!makeRoom(before + 32 + roomForStartOf(index_ + 1)))
            y_ += before;
        addText(heading.text, printFont(heading.major ? 15 : 11, true), theme_.ink, heading.major ? 3 : 5);
        if (heading.major)
            addRule(theme_.accent, 0.8);
    }

    void add(const ReportParagraph& paragraph) {
        if (!paragraph.alert)
            return addText(paragraph.text, printFont(10), theme_.ink, blockGap);
        const QFont font = printFont(12, true);
        const double height = wrappedHeight(paragraph.text, font, reportBody.width() - 24) + 12;
        makeRoom(height);
        if (painter_) {
            const QColor colour = paragraph.alert == Severity::Info ? theme_.good : theme_.of(*paragraph.alert);
            painter_->fillRect(QRectF(cursor(), QSizeF(reportBody.width(), height)), blend(theme_.paper, colour, 0.1));
            painter_->fillRect(QRectF(cursor(), QSizeF(3, height)), colour);
            painter_->setPen(theme_.ink);
            paintWrapped(*painter_, cursor() + QPointF(12, 6), reportBody.width() - 24, paragraph.text, font);
        }
        y_ += height + 6;
    }

    void add(const PrintedTable& table) {
        const TablePainter layout(table, reportBody.width(), reportTablePixels);
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            const double height = layout.rowHeight(row);
            if (makeRoom(height + (row == 0 ? layout.headerHeight() : 0)) || row == 0)
                y_ += painter_ ? layout.paintHeader(*painter_, cursor()) : layout.headerHeight();
            if (painter_)
                layout.paintRow(*painter_, cursor(), row);
            y_ += height;
        }
        y_ += blockGap;
    }

    void add(const ReportFigure& figure) {
        makeRoom(heightOf(figure));
        const double scale = reportBody.width() / figure.size.width();
        if (painter_) {
            painter_->save();
            painter_->translate(cursor());
            painter_->scale(scale, scale);
            figure.paint(*painter_);
            painter_->restore();
        }
        y_ += figure.size.height() * scale + 6;
        addText(figure.caption, printFont(10), theme_.faintInk, blockGap);
    }

    void add(const ReportSignatures& signatures) {
        constexpr double gutter = 30;
        const double pitch = (reportBody.width() + gutter) / static_cast<double>(signatures.rolesAndNames.size());
        QPointF at = cursor() + QPointF(0, 26);
        y_ += 44;
        if (!painter_)
            return;
        const QFont font = printFont(10);
        for (const auto& [role, name] : signatures.rolesAndNames) {
            painter_->setPen(QPen(theme_.faintInk, 0.6));
            painter_->drawLine(at, at + QPointF(pitch - gutter, 0));
            paintWrapped(
                *painter_, at + QPointF(0, 3), pitch,
                QFontMetricsF(font).elidedText((role + " " + name).simplified(), Qt::ElideRight, pitch - gutter), font);
            at.rx() += pitch;
        }
    }

    const Report& report_;
    const StudyOptions& options_;
    QPdfWriter* pdf_;
    QPainter* painter_;
    int pageCount_;
    Theme theme_ = Theme::light();
    int page_ = 1;
    double y_ = reportBody.top();
    std::size_t index_ = 0;
};

} // namespace

QByteArray reportAsPdf(const Report& report, const StudyOptions& options) {
    return asPdf(QPageSize::A4, QPageLayout::Portrait, report.title, programName(), [&](QPdfWriter& pdf) {
        QPainter painter(&pdf);
        Paginator(report, options, &pdf, &painter, Paginator(report, options).run()).run();
    });
}

} // namespace pipewright::gui
