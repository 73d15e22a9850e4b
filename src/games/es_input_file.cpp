#include "games/es_input_file.hpp"

#include "base/error.hpp"
#include "games/frontend.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <pugixml.hpp>
#include <sstream>
#include <utf8.h>

namespace joybridge {
namespace {

constexpr const char* fingerprint_attribute = "joybridge";
constexpr const char* device_attribute = "joybridgeDevice";

/// Other programs rewrite the whole file, so neither the order of things nor their spacing counts.
std::string fingerprint_of(pugi::xml_node entry) {
    Strings parts{entry.attribute("deviceName").value(), entry.attribute("deviceGUID").value()};
    for (const pugi::xml_node input : entry.children("input"))
        parts.push_back(fmt::format("{} {} {} {}", input.attribute("name").value(), input.attribute("type").value(),
                                    input.attribute("id").value(), input.attribute("value").value()));
    std::ranges::sort(parts);
    return fingerprint(join(parts));
}

bool is_ours(pugi::xml_node entry) {
    return fingerprint_of(entry) == entry.attribute(fingerprint_attribute).value();
}

bool is_for(pugi::xml_node node, const EsInputEntry& entry) {
    const std::string_view name = node.attribute("deviceName").value();
    const std::string_view guid = node.attribute("deviceGUID").value();
    // These digits of a GUID are the vendor and the product.
    if (entry.is_for_a_real_pad && !entry.is_guessed_at)
        return name == entry.name ||
               (guid.size() == entry.guid.size() && guid.substr(8, 16) == entry.guid.substr(8, 16));
    return guid == entry.guid && (name == entry.name || entry.is_guessed_at);
}

/// Nobody chose such an entry. Recalbox's wizard asks for a hotkey, and its guesses have none.
bool is_a_guess(pugi::xml_node node, const EsInputEntry& entry) {
    return !is_ours(node) && (entry.is_guessed_at ? node.find_child_by_attribute("input", "name", "hotkey")
                                                  : node.find_child_by_attribute("input", "type", "button"))
                                 .empty();
}

bool has_the_layout_of_xbox360(pugi::xml_node node) {
    const pugi::xml_node start = node.find_child_by_attribute("input", "name", "start");
    return start.empty() || std::string_view(start.attribute("id").value()) == xbox360_start_button;
}

/// Whether this is an entry of ours for the same port, even one for another layout.
bool is_ours_for(pugi::xml_node node, const EsInputEntry& entry) {
    return is_ours(node) && node.attribute("deviceName").value() == entry.name &&
           node.attribute(device_attribute).as_string(entry.name.c_str()) == entry.device_name;
}

/// pugixml would write a question mark for each character that ISO-8859-1 lacks.
std::string as_latin1(const std::string& text) {
    std::string bytes;
    for (auto at = text.begin(); at != text.end();) {
        const char32_t character = utf8::unchecked::next(at);
        bytes += character <= 0xFF ? std::string(1, static_cast<char>(character))
                                   : fmt::format("&#{};", unsigned{character});
    }
    return bytes;
}

void write_entry(pugi::xml_node node, const EsInputEntry& entry, const std::string& newline) {
    EsInputEntry::Attributes attributes{
        {"type", "joystick"}, {"deviceName", entry.name}, {"deviceGUID", entry.guid}};
    attributes.insert(attributes.end(), entry.more.begin(), entry.more.end());
    if (entry.device_name != entry.name)
        attributes.emplace_back(device_attribute, entry.device_name);
    for (const auto& [name, value] : attributes)
        node.append_attribute(name.c_str()) = value.c_str();
    for (const EsInputEntry::Input& input : entry.inputs) {
        node.append_child(pugi::node_pcdata).set_value((newline + "    ").c_str());
        pugi::xml_node element = node.append_child("input");
        element.append_attribute("name") = input.name.c_str();
        element.append_attribute("type") = input.type.c_str();
        element.append_attribute("id") = input.id;
        element.append_attribute("value") = input.value;
        element.append_attribute("code") = input.code;
    }
    node.append_child(pugi::node_pcdata).set_value((newline + "  ").c_str());
    node.append_attribute(fingerprint_attribute) = fingerprint_of(node).c_str();
}

bool is_blank(pugi::xml_node node) { return node.type() == pugi::node_pcdata && trim(node.value()).empty(); }

void remove_with_its_line(pugi::xml_node node) {
    if (is_blank(node.previous_sibling()))
        node.parent().remove_child(node.previous_sibling());
    node.parent().remove_child(node);
}

} // namespace

struct EsInputFile::Document {
    pugi::xml_document xml;
    pugi::xml_encoding encoding = pugi::encoding_utf8;
    bool has_byte_order_mark = false;
    std::string newline = "\n";

    [[nodiscard]] std::vector<pugi::xml_node> entries() const {
        const auto all = xml.child("inputList").children("inputConfig");
        return {all.begin(), all.end()};
    }
};

EsInputFile::EsInputFile(const std::string& bytes, const std::string& file_name)
    : document_(std::make_unique<Document>()) {
    const std::string text = trim(bytes).empty() ? "<?xml version=\"1.0\"?>\n<inputList>\n</inputList>\n" : bytes;
    // This is the parser that EmulationStation uses. These options keep the spaces, even outside the list.
    const pugi::xml_parse_result result = document_->xml.load_buffer(
        text.data(), text.size(),
        (pugi::parse_full | pugi::parse_ws_pcdata | pugi::parse_fragment) & ~pugi::parse_eol);
    if (!result || !document_->xml.child("inputList"))
        throw UsageError(fmt::format("{} is not a list of controllers ({}), and is left as it is", file_name,
                                     result ? "it has no inputList" : result.description()),
                         "The menu cannot read it either. Fix it with an editor, or put a backup in its place.");
    document_->encoding = result.encoding;
    document_->has_byte_order_mark = text.starts_with("\xEF\xBB\xBF") || text.starts_with("\xFF\xFE") ||
                                     text.starts_with("\xFE\xFF") ||
                                     text.starts_with(std::string("\0\0\xFE\xFF", 4));
    if (std::string_view(document_->xml.child("inputList").first_child().value()).starts_with("\r\n"))
        document_->newline = "\r\n";
}

EsInputFile::EsInputFile(EsInputFile&&) noexcept = default;
EsInputFile::~EsInputFile() = default;

EsInputFile::Standing EsInputFile::standing_of(const EsInputEntry& entry) const {
    pugi::xml_document scratch;
    const pugi::xml_node wanted = scratch.append_child("inputConfig");
    write_entry(wanted, entry, "");
    bool has_ours = false;
    bool has_a_stale_one = false;
    for (const pugi::xml_node node : document_->entries()) {
        if (!is_for(node, entry) || (is_ours(node) && !is_ours_for(node, entry)))
            continue;
        if (!is_ours(node) && !is_a_guess(node, entry))
            return entry.is_for_a_real_pad && !has_the_layout_of_xbox360(node) ? Standing::misfit
                                                                               : Standing::owners;
        (fingerprint_of(node) == fingerprint_of(wanted) ? has_ours : has_a_stale_one) = true;
    }
    return has_ours && !has_a_stale_one ? Standing::ours : Standing::missing;
}

bool EsInputFile::has_ours_for(const EsInputEntry& entry) const {
    return std::ranges::any_of(document_->entries(), [&](pugi::xml_node node) { return is_ours_for(node, entry); });
}

void EsInputFile::put(const EsInputEntry& entry) {
    for (const pugi::xml_node node : document_->entries())
        if (is_for(node, entry) && (!is_ours(node) || is_ours_for(node, entry)))
            remove_with_its_line(node);

    pugi::xml_node list = document_->xml.child("inputList");
    if (!is_blank(list.last_child()))
        list.append_child(pugi::node_pcdata).set_value(document_->newline.c_str());
    list.insert_child_before(pugi::node_pcdata, list.last_child()).set_value((document_->newline + "  ").c_str());
    write_entry(list.insert_child_before("inputConfig", list.last_child()), entry, document_->newline);
}

void EsInputFile::remove_ours_for(const EsInputEntry& entry, const std::vector<EsInputEntry>& kept) {
    const auto is_kept = [&](pugi::xml_node node) {
        return std::ranges::any_of(
            kept, [&](const EsInputEntry& one) { return is_for(node, one) && is_ours_for(node, one); });
    };
    for (const pugi::xml_node node : document_->entries())
        if (is_ours_for(node, entry) && !is_kept(node))
            remove_with_its_line(node);
}

std::string EsInputFile::bytes() const {
    std::ostringstream text;
    const bool is_latin1 = document_->encoding == pugi::encoding_latin1;
    document_->xml.save(text, "",
                        pugi::format_raw | pugi::format_no_declaration |
                            (document_->has_byte_order_mark ? pugi::format_write_bom : 0),
                        is_latin1 ? pugi::encoding_utf8 : document_->encoding);
    return is_latin1 ? as_latin1(text.str()) : text.str();
}

} // namespace joybridge
