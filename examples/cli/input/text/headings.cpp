#include "input/text/headings.hpp"

#include <algorithm>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// A longer heading is a question or a description, in which single words prove nothing.
constexpr std::size_t longest_telling_heading = 40;

constexpr std::string_view identifier_words =
    "|id|identifier|identifiant|uid|uuid|guid|fid|iid|idref|rownames|mrn|seqn|usubjid|barcode|"
    "accession|";
constexpr std::string_view individuals =
    "|sample|subject|patient|participant|respondent|individual|person|donor|specimen|animal|mouse|"
    "proband|paciente|";
/// These identify only with a word such as "number".
constexpr std::string_view numbered_things =
    "|case|study|sub|subj|pat|pt|part|family|fam|household|hh|user|customer|client|employee|"
    "student|"
    "member|account|hospital|medical|record|serial|tube|lab|entry|item|unique|";
constexpr std::string_view numbering_words =
    "|id|ids|no|nr|nbr|num|number|nummer|name|code|key|index|idx|";
constexpr std::string_view weak_identifiers =
    "|record|row|obs|observation|index|idx|name|key|serial|instance|pid|sid|rid|eid|cid|";

bool has_word(const std::vector<std::string>& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_among(word, list); });
}

/// Whether the text is a word of `stems` and then a numbering word, as "patientno" is.
bool is_numbered(std::string_view text, std::string_view stems) {
  for (const std::string_view ending : {"id", "no", "nr", "nbr", "num", "number", "nummer", "name",
                                        "code", "key", "index", "idx"}) {
    if (text.ends_with(ending) && is_among(text.substr(0, text.size() - ending.size()), stems)) {
      return true;
    }
  }
  return false;
}

/// Whether the words say no more than whose number it is, as in "Sample code number".
bool numbers_individuals(const std::vector<std::string>& words) {
  const auto belongs = [](const std::string& word) {
    return is_among(word, individuals) || is_among(word, numbered_things) ||
           is_among(word, numbering_words);
  };
  if (!std::all_of(words.begin(), words.end(), belongs)) return false;
  return has_word(words, individuals) ||
         (has_word(words, numbered_things) && has_word(words, numbering_words));
}

/// As "OBJECTID" does. The symbols of genes, such as BID, are shorter.
bool ends_in_capital_id(std::string_view heading) {
  constexpr std::size_t shortest = 6;
  return heading.size() >= shortest && heading.ends_with("ID") && !heading.ends_with("ACID") &&
         !heading.ends_with("LIPID") && !heading.ends_with("OID");
}

/// Whether two letters follow each other, in either case. Wide tables have millions of headings,
/// and this rules out most before they are split into words.
bool has_letters(std::string_view heading, char first, char second) {
  constexpr char lower_case_bit = 0x20;
  const auto are_those = [=](char a, char b) {
    return (a | lower_case_bit) == first && (b | lower_case_bit) == second;
  };
  return std::adjacent_find(heading.begin(), heading.end(), are_those) != heading.end();
}

}  // namespace

std::vector<std::string> heading_words(std::string_view heading) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_in_word = [](char c) {
    return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) > 0x7f;
  };
  std::vector<std::string> words;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= heading.size(); ++at) {
    const bool is_divider = at == heading.size() || !is_in_word(heading[at]);
    const bool case_rises =
        !is_divider && at > 0 && is_lower(heading[at - 1]) && is_upper(heading[at]);
    if (!is_divider && !case_rises) continue;
    if (at > start) words.push_back(lower_case(heading.substr(start, at - start)));
    start = is_divider ? at + 1 : at;
  }
  return words;
}

bool heading_has(std::string_view heading, std::string_view list) {
  return has_word(heading_words(heading), list);
}

IdentifierHint identifier_hint(std::string_view heading) {
  const bool is_numbered_feature = has_digit(heading) && !has_letters(heading, 'i', 'd');
  if (is_numbered_feature || heading.size() > longest_telling_heading) {
    return IdentifierHint::none;
  }
  const std::vector<std::string> words = heading_words(heading);
  // ID_1, ID_2 and so on are features.
  if (has_digit(heading)) {
    return words.back() == "id" ? IdentifierHint::strong : IdentifierHint::none;
  }
  if (has_word(words, identifier_words)) return IdentifierHint::strong;
  std::string joined;
  for (const std::string& word : words) joined += word;
  if (numbers_individuals(words) || is_numbered(joined, individuals) ||
      is_numbered(joined, numbered_things) || joined == "rownames") {
    return IdentifierHint::strong;
  }
  const bool weak = is_among(joined, weak_identifiers) || is_numbered(joined, weak_identifiers) ||
                    is_among(joined, "|idno|idnr|idnum|idnumber|idcode|") ||
                    (words.size() > 1 && is_among(words.back(), "|no|nr|")) ||
                    ends_in_capital_id(heading);
  return weak ? IdentifierHint::weak : IdentifierHint::none;
}

bool is_date_heading(std::string_view heading) {
  const bool may_be = has_letters(heading, 'd', 'a') || has_letters(heading, 'd', 'o') ||
                      has_letters(heading, 'f', 'e') || has_letters(heading, 't', 'i');
  if (!may_be) return false;
  for (std::string& word : heading_words(heading)) {
    std::erase_if(word, is_digit);
    if (is_among(word, "|date|datum|fecha|timestamp|datetime|dob|")) return true;
  }
  return false;
}

bool describes_features(std::string_view heading) {
  constexpr std::string_view properties =
      // identity
      "|id|ids|geneid|gene|genes|entrez|entrezid|entrezgene|egid|ncbi|ensembl|hgnc|symbol|locus|"
      "refseq|probe|probeset|transcript|taxid|taxonomy|name|description|annotation|biotype|version|"
      "index|"
      // place and size
      "chr|chrom|chromosome|seqnames|start|end|stop|txstart|txend|pos|position|coordinate|mapinfo|"
      "bp|cm|strand|length|len|genelength|width|size|gc|exons|"
      // spectrometry
      "mz|mzmed|mzmin|mzmax|mass|mw|weight|rt|rtmed|rtmin|rtmax|retention|charge|peptides|npeaks|"
      "coverage|score|wavelength|wavenumber|frequency|ppm|"
      // statistics of a row
      "total|sum|mean|average|avg|median|sd|variance|fold|fc|logfc|logcpm|lfc|stat|pvalue|pval|"
      "padj|qvalue|fdr|";
  const std::string lower = lower_case(heading);
  if (lower.find("m/z") != lower.npos || lower.starts_with("log2f")) return true;
  return heading_has(heading, properties);
}

bool is_outcome_heading(std::string_view heading) {
  return heading.size() <= longest_telling_heading &&
         heading_has(
             heading,
             "|y|class|label|group|target|outcome|status|response|diagnosis|phenotype|pheno|"
             "disease|condition|trait|malignant|");
}

bool has_digit(std::string_view heading) {
  return std::any_of(heading.begin(), heading.end(), is_digit);
}

std::string name_shape(std::string_view name) {
  std::string shape;
  for (const char c : name) {
    char kind = c;
    if (is_digit(c)) kind = '9';
    if (is_letter(c)) kind = 'a';
    if (!shape.ends_with(kind)) shape += kind;
  }
  return shape;
}

}  // namespace equilasso::cli::reading
