#include "study_commands.hpp"

namespace pipewright::cli {

std::optional<double> quantityOf(const Session& session, std::string_view name, Dimension dimension) {
    return overrideQuantity(session.values(), name, dimension);
}

std::string requiredText(const Session& session, std::string_view name) {
    if (!session.has(name))
        throw InputError(msg("--{} is needed. See --help.", name));
    return session.text(name);
}

double requiredQuantity(const Session& session, std::string_view name, Dimension dimension) {
    requiredText(session, name);
    return quantityOf(session, name, dimension).value_or(0);
}

std::vector<std::string> listOption(const Session& session, std::string_view name) {
    std::vector<std::string> items;
    const std::string text = session.text(name);
    for (const std::string_view item : split(text, ','))
        if (!trim(item).empty())
            items.emplace_back(trim(item));
    return items;
}

ExitStatus finishWithTables(Session& session, ExitStatus status, const std::vector<KeyedTable>& tables,
                            const std::vector<KeyedNumber>& numbers, const Message& verdict) {
    const auto members = [&](JsonWriter& json) {
        json.member("status", status == Success ? "solved" : "failed");
        if (!verdict.empty())
            json.member("verdict", verdict.text());
        for (const KeyedNumber& number : numbers)
            json.member(number.key, number.quantity.value);
        for (const KeyedTable& each : tables)
            writeJsonTable(json.key(each.key), each.table);
    };
    return session.finish(status, members, [&] {
        std::string text;
        for (const KeyedTable& each : tables)
            if (!each.table.rows.empty() && !session.has("quiet"))
                text += writeTextTable(each.table, session.units()) + "\n";
        std::vector<SummaryLine> lines;
        lines.reserve(numbers.size());
        for (const KeyedNumber& number : numbers)
            lines.push_back({number.label, Message(number.quantity, 6)});
        return text + writeTextLines(lines, session.units()) +
               (verdict.empty() ? "" : printable(verdict.text(session.units())) + "\n");
    });
}

} // namespace pipewright::cli
