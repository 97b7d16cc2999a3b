#include "gui/report/report.hpp"

#include "gui/document/language.hpp"
#include "gui/drawing/svg.hpp"

namespace pipewright::gui {
namespace {

constexpr char reportStyle[] = R"(
body { font: 14px/1.45 system-ui, sans-serif; color: #1f2933; background: #fff; max-width: 900px; margin: 2em auto; padding: 0 1em; }
header p { color: #1670d0; font-weight: bold; text-transform: uppercase; margin: 0; }
h1 { margin: 0 0 .3em; padding-bottom: .2em; border-bottom: 2px solid; overflow-wrap: anywhere; }
h2 { margin: 1.6em 0 .5em; border-bottom: 1px solid #1670d0; font-size: 1.35em; }
h3 { margin: 1.2em 0 .3em; font-size: 1em; }
h2, h3 { break-after: avoid; }
.wide { overflow-x: auto; margin-bottom: 1em; }
table { border-collapse: collapse; width: 100%; font-size: 13px; }
th, td { padding: 3px 7px; text-align: left; vertical-align: top; border-bottom: 1px solid #d3d9e1; }
th { background: #f2f4f7; border-bottom-color: #1f2933; }
.list td:first-child { color: #5f6c7b; width: 30%; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.info, .warning, .error { font-weight: bold; padding: .5em .8em; border-left: 3px solid #1d7f45; background: #e8f2ec; }
.warning { border-color: #b26200; background: #f7efe5; }
.error { border-color: #d0261d; background: #fae9e8; }
figure { margin: 1em 0; break-inside: avoid; }
img { width: 100%; }
figcaption, footer, .signatures { color: #5f6c7b; font-size: 13px; }
.signatures { display: flex; gap: 3em; margin-top: 3.5em; }
.signatures div { flex: 1; border-top: 1px solid; }
footer { margin-top: 3em; border-top: 1px solid #d3d9e1; padding-top: .4em; }
)";

/// Every text of the report passes through here, and so stays text.
QString htmlElement(const QString& tag, const QString& text, const QString& style = {}) {
    return "<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">" +
           text.toHtmlEscaped().replace('\n', "<br>") + "</" + tag + ">";
}

QString htmlOf(const ReportHeading& heading) {
    return htmlElement(heading.major ? "h2" : "h3", heading.text);
}

QString htmlOf(const ReportParagraph& paragraph) {
    return htmlElement("p", paragraph.text, paragraph.alert ? toQt(nameOf(*paragraph.alert)) : QString());
}

QString htmlOf(const PrintedTable& table) {
    const auto rowOf = [&](const QStringList& cells, const char* tag) {
        QString row = "<tr>";
        for (qsizetype column = 0; column < cells.size(); ++column)
            row += htmlElement(tag, cells[column], table.numeric[static_cast<std::size_t>(column)] ? "number" : "");
        return row + "</tr>\n";
    };
    QString html =
        table.header.empty() ? "<table class=\"list\">" : "<table><thead>" + rowOf(table.header, "th") + "</thead>";
    for (const QStringList& cells : table.rows)
        html += rowOf(cells, "td");
    return "<div class=\"wide\">" + html + "</table></div>";
}

QString htmlOf(const ReportFigure& figure) {
    return "<figure><img alt=\"" + figure.caption.toHtmlEscaped() + "\" src=\"data:image/svg+xml;base64," +
           QString::fromLatin1(asSvg(figure.size, 1, figure.paint).toBase64()) + "\">" +
           htmlElement("figcaption", figure.caption) + "</figure>";
}

QString htmlOf(const ReportSignatures& signatures) {
    QString html;
    for (const auto& [role, name] : signatures.rolesAndNames)
        html += htmlElement("div", role + " " + name);
    return "<div class=\"signatures\">" + html + "</div>";
}

} // namespace

QByteArray reportAsHtml(const Report& report) {
    const QString language = installedLanguage() ? toQt(installedLanguage()->tag()).replace('_', '-') : "en";
    QString html = "<!DOCTYPE html>\n<html lang=\"" + language +
                   "\"><head><meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n" +
                   htmlElement("title", report.title) + "\n<style>" + reportStyle + "</style></head>\n<body><header>" +
                   htmlElement("p", report.kind) + htmlElement("h1", report.title) + "</header>\n";
    for (const ReportBlock& block : report.blocks)
        html += std::visit([](const auto& each) { return htmlOf(each); }, block) + "\n";
    return (html + htmlElement("footer", report.footer) + "\n</body></html>\n").toUtf8();
}

} // namespace pipewright::gui
