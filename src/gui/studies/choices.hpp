#pragma once

#include "gui/document/document.hpp"
#include "gui/widgets/choice_box.hpp"

// What the studies offer in their lists.
namespace pipewright::gui {

/// Keeps what is chosen if it is still there, and otherwise chooses the first.
void offerChoices(ChoiceBox& box, const QStringList& choices);
/// The components that `wanted` accepts.
std::vector<ElementRef> componentsWhere(const Network& network, const std::function<bool(const Device&)>& wanted);
std::vector<ElementRef> pumpsOf(const Network& network);
/// Lists these elements by id. With `follow`, one that is selected is chosen.
void offerElements(ChoiceBox& box, const Document& document, const std::vector<ElementRef>& elements, bool follow);

} // namespace pipewright::gui
