#pragma once

#include "games/es_input_entry.hpp"

#include <memory>

namespace joybridge {

/// The text of an es_input.cfg. An edit keeps every other entry, and the file's comments, layout and encoding.
///
/// Each entry that we write carries a fingerprint of itself. An entry whose fingerprint is missing or wrong is the
/// owner's, and is never changed or removed.
class EsInputFile {
public:
    /// A `misfit` is the owner's entry for a real pad that has our pad's name, but another layout.
    enum class Standing { missing, ours, owners, misfit };

    /// An empty text starts a new list. Throws UsageError if the text is anything but an `inputList`.
    EsInputFile(const std::string& bytes, const std::string& file_name);
    EsInputFile(EsInputFile&&) noexcept;
    ~EsInputFile();

    /// What the list has for this device, compared with the entry that we would write.
    [[nodiscard]] Standing standing_of(const EsInputEntry& entry) const;
    [[nodiscard]] bool has_ours_for(const EsInputEntry& entry) const;

    /// Takes the place of every entry for this device.
    void put(const EsInputEntry& entry);
    /// Removes our entries for each of that port's layouts, except the `kept` ones.
    void remove_ours_for(const EsInputEntry& entry, const std::vector<EsInputEntry>& kept);

    [[nodiscard]] std::string bytes() const;

private:
    struct Document;
    std::unique_ptr<Document> document_;
};

} // namespace joybridge
