#include "driver.hpp"

#include "gui/importing/import_dialog.hpp"

#include <QComboBox>
#include <QListWidget>
#include <QTableWidget>

namespace pipewright::testing {
namespace {

/// The import dialog, open on a file with this name and content.
struct OpenImport {
    OpenImport(const Desktop& desktop, const std::string& name, const std::string& content)
        : path(desktop.folder().write(name, content)),
          dialog(workspace, gui::fromPath(path), previewNetwork(path, workspace.catalog()), nullptr) {
        dialog.show();
    }

    /// Whether Import takes the file as things stand.
    bool accepts() {
        dialog.setResult(QDialog::Rejected);
        dialog.accept();
        return dialog.result() == QDialog::Accepted;
    }

    std::string firstMessage() const {
        return dialog.findChild<QListWidget*>("importMessages")->item(0)->text().toStdString();
    }

    gui::Workspace workspace;
    std::filesystem::path path;
    gui::ImportDialog dialog;
};

} // namespace

TEST_CASE("In Portuguese, an open end's condition takes a decimal comma and the word for closed", "[gui]") {
    const BrazilianDesktop desktop;
    OpenImport open(desktop, "line.pcf",
                    "UNITS-BORE MM\nUNITS-CO-ORDS MM\nPIPE\n END-POINT 0 0 0 50\n END-POINT 9000 0 0 50\n");
    CHECK(open.dialog.findChild<QComboBox*>("gap")->currentText() == "3,5 mm");
    const auto give = [&](int end, const QString& text) {
        open.dialog.findChild<QTableWidget*>("ends")->item(end, 2)->setText(text);
    };
    give(0, "1.250 kPa");
    CHECK_FALSE(open.accepts());
    CHECK_THAT(open.firstMessage(), mentions("1250 ou 1,250"));

    give(0, "1,250 bar");
    give(1, "2,5 L/s");
    const Network network = open.dialog.imported().network;
    REQUIRE(network.nodes[0].boundary);
    CHECK(network.nodes[0].boundary->pressure == closeTo(125000));
    CHECK(network.nodes[1].demand == closeTo(0.0025));

    give(1, "fechada");
    CHECK(open.accepts());
    CHECK(open.dialog.imported().network.nodes[1].demand == 0);
}

TEST_CASE("In Portuguese, the import's bore takes a decimal comma, and needs its unit", "[gui]") {
    const BrazilianDesktop desktop;
    OpenImport open(desktop, "run.csv", "x;y;z\n0;0;0\n2,5;0;0\n");
    auto& bore = *open.dialog.findChild<QComboBox*>("diameter");
    CHECK(bore.currentText().isEmpty());
    for (const char* doubtful : {"2", "0,5", "1.250 in"}) {
        bore.setCurrentText(doubtful);
        CHECK_FALSE(open.accepts());
    }
    bore.setCurrentText("1,250 in");
    REQUIRE(open.accepts());
    const Network network = open.dialog.imported().network;
    CHECK(network.pipes[0].diameter.value_or(0) == closeTo(0.03175));
    CHECK(network.nodes[1].at.x == 2.5);
}

} // namespace pipewright::testing
