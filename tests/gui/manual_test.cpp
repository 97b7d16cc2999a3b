#include "driver.hpp"

#include <QListWidget>
#include <QPushButton>
#include <QScrollBar>
#include <QTextBrowser>

namespace pipewright::testing {

TEST_CASE("Help opens the manual, with its pictures and links", "[gui]") {
    const Desktop desktop;
    Driver user;
    user.trigger("tutorial");
    auto* manual = user.window.findChild<QWidget*>("manualWindow");
    REQUIRE(manual);
    auto& page = *manual->findChild<QTextBrowser*>();
    CHECK(page.isVisible());
    CHECK_FALSE(page.toPlainText().contains("]("));
    CHECK(page.document()->resource(QTextDocument::ImageResource, QUrl("images/tutorial-run.png")).isValid());
    CHECK(page.horizontalScrollBar()->maximum() == 0);

    emit page.anchorClicked(QUrl("window.md#language"));
    CHECK(page.toPlainText().startsWith("The window"));
    CHECK(page.verticalScrollBar()->value() > 0);
    CHECK(manual->findChild<QListWidget*>()->currentItem()->text() == "The window");
    manual->findChild<QPushButton*>()->click();
    CHECK(page.source().fileName() == "tutorial.md");
}

TEST_CASE("Every page of the manual opens without a warning from Qt", "[gui]") {
    const Desktop desktop;
    Driver user;
    static QStringList warnings;
    const QtMessageHandler usual =
        qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& text) {
            // The platform that has no screen names what it cannot do.
            if (!text.startsWith("This plugin"))
                warnings << text;
        });
    user.trigger("manual");
    auto& pages = *user.window.findChild<QWidget*>("manualWindow")->findChild<QListWidget*>();
    for (int row = 0; row < pages.count(); ++row)
        pages.setCurrentRow(row);
    qInstallMessageHandler(usual);
    CHECK(pages.count() > 10);
    INFO(warnings.join('\n').toStdString());
    CHECK(warnings.empty());
}

} // namespace pipewright::testing
