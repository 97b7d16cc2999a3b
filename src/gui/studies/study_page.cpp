#include "gui/studies/study_page.hpp"

#include <QBoxLayout>
#include <QProgressBar>
#include <QPushButton>

namespace pipewright::gui {

StudyPage::StudyPage(Workspace& workspace, const QString& purpose, const QString& runText, const QString& applyText)
    : FormPage(workspace), purpose_(purpose), runsItself_(runText.isEmpty()),
      run_(addButton("run", runsItself_ ? tr("Run Again") : runText)), apply_(addButton("apply", applyText)),
      cancel_(addButton("cancel", tr("Cancel"))), progress_(new QProgressBar), verdict_(purpose) {
    followSelection();
    apply_->setVisible(!applyText.isEmpty());
    progress_->setTextVisible(false);
    progress_->setMaximumHeight(10);
    buttons().insertWidget(0, progress_, 1);
    cancel_->hide();
    connect(run_, &QPushButton::clicked, this, &StudyPage::run);
    connect(apply_, &QPushButton::clicked, this, &StudyPage::apply);
    connect(cancel_, &QPushButton::clicked, this, [this] {
        runner_.cancel();
        cancelled_ = true;
        conclude(tr("The study was cancelled."), "warning");
        showState();
    });
    connect(&runner_, &StudyRunner::progressed, this,
            [this](double share) { progress_->setValue(qRound(100 * share)); });
    connect(&runner_, &StudyRunner::refused, this, &StudyPage::refuse);
    connect(&runner_, &StudyRunner::answered, this, [this](const StudyRunner::Show& show) {
        (show_ = show)();
        showState();
    });
    connect(&workspace, &Workspace::preferencesChanged, this, [this] {
        if (show_ && isCurrent())
            show_();
    });
    connect(&workspace.tables(), &TableStore::reloaded, this, &StudyPage::questionChanged);
    connect(&document(), &Document::replaced, this, [this] {
        runner_.cancel();
        show_ = {};
        asked_.reset();
        conclude(purpose_, "faint");
    });
}

void StudyPage::conclude(const QString& verdict, const char* role) {
    verdict_ = verdict;
    role_ = role;
}

void StudyPage::offer(const QString& title, Edit edit) {
    offerTitle_ = title;
    offer_ = std::move(edit);
    apply_->setEnabled(offer_ && isCurrent());
}

bool StudyPage::isCurrent() const {
    return !reworded_ && asked_ == network();
}

void StudyPage::refresh() {
    refreshQuestion();
    if (runsItself_ && !isCurrent())
        run();
    showState();
}

void StudyPage::questionChanged() {
    reworded_ = true;
    scheduleRefresh();
}

void StudyPage::confirmed() {
    if (!runsItself_)
        run();
}

void StudyPage::run() {
    runner_.cancel();
    show_ = {};
    offer_ = {};
    asked_ = network();
    applied_.reset();
    reworded_ = false;
    cancelled_ = false;
    try {
        runner_.start(network(), workspace().catalog(), ask());
    } catch (const InputError& error) {
        refuse(error);
    }
    showState();
}

void StudyPage::refuse(const InputError& error) {
    conclude(remarksIn(error.diagnostics()).trimmed(), "error");
    showState();
}

void StudyPage::apply() {
    if (offer_ && isCurrent() && workspace().edit(offerTitle_, offer_))
        applied_ = network();
    scheduleRefresh();
}

void StudyPage::showState() {
    const bool running = runner_.isRunning();
    const bool isApplied = !runsItself_ && !reworded_ && applied_ == network();
    progress_->setVisible(running);
    cancel_->setVisible(running);
    run_->setVisible(!running && (!runsItself_ || cancelled_));
    apply_->setEnabled(show_ && offer_ && isCurrent() && !isApplied);
    answerArea().setVisible(static_cast<bool>(show_));
    answerArea().setEnabled(isCurrent() || isApplied);
    if (running)
        say(tr("Working…"), "faint");
    else if (!show_ || (isCurrent() && !isApplied))
        say(isCurrent() ? verdict_ : purpose_, isCurrent() ? role_ : "faint");
    else if (isApplied)
        say(tr("Applied; Undo takes it back. %1").arg(verdict_), role_);
    else
        say(reworded_ ? tr("Out of date: the question or the tables have changed. Run it again.")
                      : tr("Out of date: the model has changed. Run it again."),
            "warning");
}

} // namespace pipewright::gui
