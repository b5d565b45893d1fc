// Designspaces. The first part of the input is the file. Each other is a file of a UFO: its path, a line end, and its
// bytes.

#include "formats/designspace/designspace.hpp"

#include "formats/text.hpp"
#include "glyphspline/variations.hpp"
#include "harness/harness.hpp"

void glyphspline::fuzz::run(std::string_view bytes) {
    const std::vector<std::string_view> parts = parts_of(bytes);
    const std::optional<std::string> text = parts.empty() ? std::nullopt : decode_text(std::string(parts[0]));
    if (!text) return;
    Files files;
    for (std::string_view part : std::span(parts).subspan(1)) {
        const std::string name(take_line(part));
        files[name] = part;
    }
    const auto find_ufo = [&](const std::string& folder) -> FileSource {
        return [&files, folder](const std::string& name) -> std::optional<std::string> {
            if (name == "metainfo.plist")
                return "<plist><dict><key>formatVersion</key><integer>3</integer></dict></plist>";
            return files_in(files)(folder + '/' + name);
        };
    };
    Remarks remarks;
    const Document document = parse_designspace(*text, find_ufo, remarks).document;
    for (const std::string& warning : remarks.warnings()) require_one_line(warning);
    require_sound(document);
    const std::vector<Variation> end{{document.axes[0].tag, document.axes[0].maximum}};
    require(instantiate(document, end).axes.empty(), "an instance is static");
}
