#pragma once

#include "gui/studies/form_page.hpp"
#include "gui/studies/study_runner.hpp"

class QProgressBar;

namespace pipewright::gui {

/// A question about the network that takes many solves. Its answer is good only for the model and the question that
/// it came from, and is greyed out once either changes.
class StudyPage : public FormPage {
    Q_DECLARE_TR_FUNCTIONS(StudyPage)

protected:
    /// `purpose` is shown until there is an answer. With no `runText`, the study runs after each change.
    StudyPage(Workspace& workspace, const QString& purpose, const QString& runText, const QString& applyText = {});

    /// Brings the lists and suggestions up to date.
    virtual void refreshQuestion() = 0;
    /// Throws InputError.
    virtual StudyRunner::Work ask() = 0;

    /// For an answer as it is shown.
    void conclude(const QString& verdict, const char* role);
    /// What Apply will do, as one undo step. A null edit withdraws the offer.
    void offer(const QString& title, Edit edit);
    /// True from the first run on this document. Suggestions then stop, so that the question stays as it was asked.
    bool wasAsked() const { return asked_.has_value(); }

    void refresh() final;
    void questionChanged() final;
    void confirmed() final;

private:
    bool isCurrent() const;
    void run();
    void refuse(const InputError& error);
    void apply();
    void showState();

    QString purpose_;
    bool runsItself_;
    QPushButton* run_;
    QPushButton* apply_;
    QPushButton* cancel_;
    QProgressBar* progress_;
    StudyRunner::Show show_;
    std::optional<Network> asked_;
    std::optional<Network> applied_;
    bool reworded_ = false;
    bool cancelled_ = false;
    QString verdict_;
    const char* role_ = "faint";
    QString offerTitle_;
    Edit offer_;
    StudyRunner runner_;
};

} // namespace pipewright::gui
