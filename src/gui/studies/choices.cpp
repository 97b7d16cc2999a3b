#include "gui/studies/choices.hpp"

#include "gui/document/display.hpp"

namespace pipewright::gui {

void offerChoices(ChoiceBox& box, const QStringList& choices) {
    box.setChoices(choices);
    if (!choices.contains(box.currentText()))
        box.setValue(choices.value(0));
}

std::vector<ElementRef> componentsWhere(const Network& network, const std::function<bool(const Device&)>& wanted) {
    std::vector<ElementRef> found = elementsOfKind(network, ElementKind::Component);
    std::erase_if(
        found, [&](ElementRef each) { return !wanted(network.pipes[each.index].components[each.component].device); });
    return found;
}

std::vector<ElementRef> pumpsOf(const Network& network) {
    return componentsWhere(network, [](const Device& device) { return std::holds_alternative<Pump>(device); });
}

void offerElements(ChoiceBox& box, const Document& document, const std::vector<ElementRef>& elements, bool follow) {
    QStringList ids;
    for (const ElementRef element : elements)
        ids << toQt(idOf(document.network(), element));
    offerChoices(box, ids);
    const auto selected = std::ranges::find_if(elements, [&](ElementRef each) { return document.isSelected(each); });
    if (follow && selected != elements.end())
        box.setValue(ids[selected - elements.begin()]);
}

} // namespace pipewright::gui
