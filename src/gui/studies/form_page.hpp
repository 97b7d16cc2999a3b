#pragma once

#include "gui/panels/panel.hpp"
#include "gui/studies/choices.hpp"
#include "gui/studies/quantity_edit.hpp"

class QBoxLayout;
class QFormLayout;
class QPushButton;

namespace pipewright::gui {

/// A question at the left, and its answer at the right.
class FormPage : public Panel {
    Q_DECLARE_TR_FUNCTIONS(FormPage)

protected:
    explicit FormPage(Workspace& workspace);

    /// The user changed a field.
    virtual void questionChanged() { scheduleRefresh(); }
    /// Enter was pressed in a field.
    virtual void confirmed() {}

    QuantityEdit* addQuantity(const QString& name, const QString& title, Measure measure = {},
                              std::optional<double> first = {});
    /// The first of the choices is chosen. Without a title, the list takes the whole row.
    ChoiceBox* addChoice(const QString& name, const QString& title, const QStringList& choices = {});
    QPushButton* addButton(const QString& name, const QString& text);
    /// The line over the answer. `role` is a label's in window.qss.
    void say(const QString& text, const char* role);
    /// The first warnings and errors, each on a new line.
    QString remarksIn(const Diagnostics& diagnostics) const;
    void keyPressEvent(QKeyEvent* event) override;

    QFormLayout& form() const { return *form_; }
    QBoxLayout& buttons() const { return *buttons_; }
    QBoxLayout& answerLayout() const;
    QWidget& answerArea() const { return *answer_; }

private:
    QFormLayout* form_;
    QBoxLayout* buttons_;
    QLabel* verdict_;
    QWidget* answer_;
};

} // namespace pipewright::gui
