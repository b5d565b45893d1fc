// UFO folders. Each part of the input is a file: its name, a line end, and its bytes.

#include "formats/ufo/ufo.hpp"

#include <algorithm>

#include "formats/text.hpp"
#include "harness/harness.hpp"

void glyphspline::fuzz::run(std::string_view bytes) {
    Files files{{"metainfo.plist", "<plist><dict><key>formatVersion</key><integer>3</integer></dict></plist>"}};
    for (std::string_view part : parts_of(bytes)) {
        const std::string name(take_line(part));
        files[name] = part;
    }
    const FileSource folder = [&](const std::string& name) {
        return files.contains(name) ? std::optional(files[name]) : std::nullopt;
    };
    Remarks remarks;
    const Document document = parse_ufo(folder, remarks);
    for (const std::string& warning : remarks.warnings()) require_one_line(warning);
    require_sound(document);

    // The writer reads the old files too. The glyphs get new advances, so that it has something to change.
    Document changed = document;
    changed.source.reset();
    for (Glyph& glyph : changed.glyphs) glyph.advance = 123;
    for (auto& [name, text] : format_ufo(changed, folder, {.execution = {1}}, "", remarks).files)
        files[name] = std::move(text);
    const Document again = required("an updated UFO opens", [&] { return parse_ufo(folder, remarks); });
    require(std::ranges::all_of(again.glyphs, [](const Glyph& glyph) { return glyph.advance == 123; }),
            "every glyph is updated");
}
