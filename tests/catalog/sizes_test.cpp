#include "support/builders.hpp"
#include "support/catch.hpp"

namespace pipewright::testing {

TEST_CASE("A size is found by its usual spellings, and has its published bore", "[catalog]") {
    // Inches from the Hydraulic Institute's Engineering Data Library; PVC 25 and PE from the tables that they cite.
    const std::pair<const char*, double> bores[] = {{"DN100 Sch 40", 4.026 * inch},
                                                    {"dn 100 schedule 40", 4.026 * inch},
                                                    {"4\" sch 40", 4.026 * inch},
                                                    {"4in SCH40", 4.026 * inch},
                                                    {"NPS 4 STD", 4.026 * inch},
                                                    {"Sch. 40, 4 pol", 4.026 * inch},
                                                    {"100 mm sch 40", 4.026 * inch},
                                                    {"Steel DN100-Sch40", 4.026 * inch},
                                                    {"1 1/2\" Sch 80", 1.5 * inch},
                                                    {"1.1/2” sch 80", 1.5 * inch},
                                                    {"1½\" XS", 1.5 * inch},
                                                    {"1-1/2 in Sch XS", 1.5 * inch},
                                                    {"1,5\" sch 80", 1.5 * inch},
                                                    {"Sch 40 1/2\"", 0.622 * inch},
                                                    {"Sch 5 1/2\"", 0.710 * inch},
                                                    {"¾\" sch 40", 0.824 * inch},
                                                    {"NPS 12 STD", 12 * inch},
                                                    {"12\" Sch 40", 11.938 * inch},
                                                    {"2\" 10S", 2.157 * inch},
                                                    {"DN50 Sch 10S", 2.157 * inch},
                                                    {"1\" copper type L", 1.025 * inch},
                                                    {"Cobre K 3/4\"", 0.745 * inch},
                                                    {"DN50 Copper M", 2.009 * inch},
                                                    {"2\" PVC Sch 80", 1.939 * inch},
                                                    {"PVC 25", 0.0216},
                                                    {"PVC soldável 25 mm", 0.0216},
                                                    {"PE 110 SDR 11", 0.090},
                                                    {"PEAD DN110 SDR17", 0.0968},
                                                    {"PE100 110 SDR 11", 0.090},
                                                    {"DN200 K9", 0.222 - 2 * 0.0063 - 2 * 0.003},
                                                    {"8\" ductile iron class 350", (8.55 - 0.125) * inch}};
    for (const auto& [name, bore] : bores) {
        INFO(name);
        CHECK(shippedCatalog().sizes.require(name).bore == closeTo(bore, 0.003));
    }
    const SizeEntry& four = shippedCatalog().sizes.require("4\" sch 40");
    CHECK(four.name == "DN100 Sch 40");
    CHECK(four.nominal == closeTo(4 * inch));
    CHECK(four.centreToFace == closeTo(6 * inch));
}

TEST_CASE("A size that the table lacks is refused with the nearest", "[catalog]") {
    const std::pair<const char*, const char*> nearest[] = {
        {"DN110 Sch 40", "DN100 Sch 40"}, {"DN100 Sch 41", "DN100 Sch 40"},  {"DN100", "DN100 Sch 40"},
        {"4 sch 80", "DN100 Sch 80"},     {"3.2\" sch 40", "DN80 Sch 40"},   {"PVC 26", "PVC 25"},
        {"PVC DN25", "PVC 25"},           {"PE 111 SDR 17", "PE 110 SDR 17"}};
    for (const auto& [name, suggestion] : nearest)
        CHECK_THROWS_WITH(shippedCatalog().sizes.require(name), mentions(std::string("mean \"") + suggestion));
    CHECK_THROWS_WITH(shippedCatalog().sizes.require("Cobre"), mentions("like 50 mm"));
    // These are diameters or noise, and must never be taken for a size.
    for (const char* name :
         {"", "100", "100 mm", "4\"", "0.1", "sch", "1/0\" sch 40", "1,250 sch 40", "\xff\xfe", "0 sch 40"})
        CHECK_THROWS_AS(shippedCatalog().sizes.require(name), InputError);
}

TEST_CASE("Every series rises in bore, outside diameter and nominal size", "[catalog]") {
    const SizeTable& sizes = shippedCatalog().sizes;
    std::size_t count = 0;
    for (const std::string& name : sizes.seriesNames()) {
        const auto series = sizes.series(name);
        INFO(name);
        CHECK(series.size() >= 6);
        const SizeEntry* smaller = nullptr;
        for (const SizeEntry* size : series) {
            INFO(size->name);
            CHECK((!smaller || (smaller->outside < size->outside && smaller->nominal < size->nominal)));
            CHECK((size->bore > 0.45 * size->nominal && size->bore < 2.5 * size->nominal));
            CHECK(sizes.ofNominal(name, size->nominal) == size);
            smaller = size;
        }
        count += series.size();
    }
    CHECK(count == sizes.entries().size());
    CHECK(sizes.ofNominal("schedule 40", 0.015) == sizes.find("1/2\" Sch 40"));
    CHECK(sizes.ofNominal("Sch 40", 0.11) == nullptr);
    CHECK_THROWS_WITH(sizes.series("Sch 4O"), mentions("Sch 40"));
}

} // namespace pipewright::testing
