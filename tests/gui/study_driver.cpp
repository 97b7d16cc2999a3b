#include "study_driver.hpp"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTest>

#include <numbers>

namespace pipewright::testing {

Network twoTanks(double head) {
    Network network;
    network.settings.autoFittings = false;
    addReservoir(network, {0, 0, 0}, 12 + head);
    addReservoir(network, {100, 0, 0}, 12);
    addPipe(network, 0, 1);
    network.pipes.edit(0).frictionFactor = 0.02;
    return network;
}

double flowOfTwoTanks(double head, double k) {
    return std::numbers::pi / 400 * std::sqrt(2 * 9.81 * head / k);
}

Network pumpedTanks() {
    Network network = twoTanks(-10);
    addDevice(network, 0, Pump{.curve = {{0, 30}, {0.02, 26}, {0.04, 14}}}, 0.1);
    network.pipes.edit(0).components[0].id = "Pump";
    return network;
}

StudyDriver::StudyDriver() {
    workspace.changePreferences([](gui::Preferences& preferences) { preferences.units = UnitSystem::si(); });
}

void StudyDriver::pick(const QString& name, const QString& choice) {
    auto& box = widgetAs<QComboBox>(name);
    const int row = box.findText(choice);
    INFO("choice " << choice.toStdString());
    REQUIRE(row >= 0);
    box.showPopup();
    box.view()->setCurrentIndex(box.model()->index(row, 0));
    QTest::keyClick(box.view(), Qt::Key_Return);
    settle();
}

void StudyDriver::enter(const QString& name, const QString& text) {
    click(at(name));
    press(Qt::Key_A, Qt::ControlModifier);
    type(text + "\t");
}

void StudyDriver::pickFromMenu(const QString& button, const QStringList& path) {
    QMenu* menu = widgetAs<QPushButton>(button).menu();
    emit menu->aboutToShow();
    for (const QString& text : path) {
        const QList<QAction*> actions = menu->actions();
        const auto action = std::ranges::find(actions, text, &QAction::text);
        INFO("menu item " << text.toStdString());
        REQUIRE(action != actions.end());
        if ((*action)->menu())
            menu = (*action)->menu();
        else
            (*action)->trigger();
    }
    settle();
}

std::string StudyDriver::verdict() {
    const auto shown = [this] {
        for (const QLabel* label : window.findChildren<QLabel*>("verdict"))
            if (label->isVisible())
                return label->text();
        return QString();
    };
    REQUIRE(waitUntil([&] { return shown() != QObject::tr("Working…"); }));
    settle();
    return shown().toStdString();
}

double StudyDriver::answer(int row, const QString& column) {
    verdict();
    const QAbstractItemModel& table = *widgetAs<gui::GridView>("answerTable").model();
    for (int each = 0; each < table.columnCount(); ++each)
        if (table.headerData(each, Qt::Horizontal).toString().startsWith(column))
            return table.index(row, each).data(gui::NumberRole).toDouble();
    FAIL("no column " << column.toStdString());
    return undetermined;
}

QString StudyDriver::answerText(int row, int column) {
    verdict();
    return widgetAs<gui::GridView>("answerTable").model()->index(row, column).data().toString();
}

gui::PlotView& StudyDriver::plot() {
    auto& view = widgetAs<gui::PlotView>("plot");
    REQUIRE(waitUntil([&] { return !view.reason().startsWith("Solving"); }));
    return view;
}

QPoint StudyDriver::onPlot(std::size_t series, const gui::PlotPoint& point) {
    const gui::Chart& chart = plot().chart();
    return plot().mapTo(&window, chart.pixelOf(chart.plot().series.at(series), point).toPoint());
}

} // namespace pipewright::testing
