#pragma once

#include <QWidget>

class QBoxLayout;

namespace pipewright::gui {

class FieldEditor;

/// A title and its editor. They line up with the other rows, unless that would clip one: then they share the width
/// otherwise, or take a line each.
class FieldRow : public QWidget {
public:
    /// `title` is a label or a ChoiceBox. With `narrowTitle`, the editor gets all the width that can be spared.
    FieldRow(QWidget* title, FieldEditor* editor, bool narrowTitle);

protected:
    void resizeEvent(QResizeEvent*) override { arrange(); }

private:
    int leastTitleWidth() const;
    void arrange();

    QWidget* title_;
    FieldEditor* editor_;
    bool narrowTitle_;
    QBoxLayout* layout_;
};

} // namespace pipewright::gui
