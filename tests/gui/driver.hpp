#pragma once

#include "gui/app/main_window.hpp"
#include "gui/widgets/grid_view.hpp"
#include "support/builders.hpp"
#include "support/catch.hpp"

#include <QApplication>

namespace pipewright::testing {

/// An application whose settings and user tables are in a scratch folder.
class Desktop {
public:
    Desktop();

    const ScratchFolder& folder() const { return folder_; }
    QString path(const QString& name) const;

private:
    ScratchFolder folder_;
    std::string name_ = "tests";
    int count_ = 1;
    char* arguments_[2] = {name_.data(), nullptr};
    std::unique_ptr<QApplication> application_;
};

/// The same, in Portuguese.
struct BrazilianDesktop : Desktop {
    BrazilianDesktop();
};

/// A window at 1366 × 768, worked by mouse and key events that take the same way as a user's.
class Driver {
public:
    Driver();

    gui::Workspace workspace;
    gui::MainWindow window{workspace};

    gui::Document& document() { return workspace.document(); }
    const Network& network() const { return workspace.network(); }
    gui::Viewport& view() { return window.editor().views().active(); }
    /// Waits for the solve, and requires that it found numbers.
    const Results& results();
    /// Waits until the solve has ended and every panel shows it.
    void settle();
    void open(Network network);
    void openExample(const QString& name);

    /// The visible widget of that name; required to exist.
    QWidget& widget(const QString& name);
    template <class Widget>
    Widget& widgetAs(const QString& name) {
        return dynamic_cast<Widget&>(widget(name));
    }
    QString textOf(const QString& name);
    void trigger(const QString& action);
    gui::GridView& showTable(const QString& tab, const QString& name);
    /// The first label of that kind on the drawing.
    std::optional<gui::PlacedLabel> label(gui::LabelKind kind);
    ElementRef find(ElementKind kind, const std::string& id);

    /// Where things are, in the window.
    QPoint at(Vec3 point);
    QPoint at(const QString& widgetName);
    QPoint at(gui::GridView& table, int row, int column);

    void hover(QPoint at, Qt::KeyboardModifiers modifiers = {});
    void click(QPoint at, Qt::KeyboardModifiers modifiers = {}, Qt::MouseButton button = Qt::LeftButton);
    /// Leaves the button down.
    void dragTo(QPoint from, QPoint to);
    void release(QPoint at);
    void drag(QPoint from, QPoint to);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// A tab or line break in the text is the Tab or Enter key.
    void type(const QString& text);
    /// Clicks a field, replaces its text and presses Enter.
    void fill(const QString& name, const QString& text);
};

/// Clicks the button with this text, once a message box is open. Sets `asked` to the box's text.
void answerNextQuestion(const QString& button, QString* asked = nullptr);
/// Types the path into the next file dialog, and accepts it.
void answerNextFileDialog(const QString& path);
bool waitUntil(const std::function<bool()>& condition);

} // namespace pipewright::testing
