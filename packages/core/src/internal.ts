// For Leeway's own packages, which depend on an exact version of this one. Any release may change it.

// The benchmarks measure what each fast path gains in the built package.
export { isContract, withoutFastPaths } from "./contract/create.js";
export { joinLazily, rootsOf } from "./contract/deferred.js";
export { toDocument } from "./contract/elements.js";
export { readEmbedded } from "./contract/embedded.js";
export { charsetOf, collect, mediaParameter } from "./contract/read-body.js";
export { chunksOf } from "./contract/stream/chunks.js";
export { DEFAULT_LIMITS, resolveLimits } from "./errors/limits.js";
export { ParseError, toContractError } from "./errors/parse-error.js";
export { locatorFor } from "./errors/position.js";
export { detailsOf } from "./errors/remedy.js";
export type { Remedy } from "./errors/remedy.js";
export {
  describe,
  describeError,
  describeName,
  formatPath,
  quote,
  quoteAll,
  shorten,
} from "./errors/wording.js";
export type { EmptyRoot, WireFormat } from "./formats/format.js";
export { discriminatorUnder } from "./formats/json/dialect.js";
export type { JsonDialect } from "./formats/json/dialect.js";
export { JSON_FORMAT } from "./formats/json/format.js";
export { KeyTable } from "./formats/json/key-table.js";
export { applyPolicy, keysUnder, withEnumPolicy } from "./formats/json/naming-policy.js";
export { jsonSyntaxError } from "./formats/json/syntax/scanner.js";
export { DEFAULT_FORMAT, allFormats, formatNamed } from "./formats/table.js";
export { decodeStart, toText } from "./formats/to-text.js";
export { escapeLikeDataContract, escapeLikeXmlSerializer } from "./formats/xml/dotnet-names.js";
export { XML_FORMAT } from "./formats/xml/format.js";
export { namedItemRef } from "./formats/xml/items.js";
export { CLR_NAMESPACES, SERIALIZATION, WSDL_TYPES } from "./formats/xml/scalar-names.js";
export { ADDRESSING, SOAP_11, SOAP_12 } from "./formats/xml/soap-names.js";
export { captureUnknown } from "./formats/xml/syntax/capture.js";
export type { Cursor } from "./formats/xml/syntax/cursor.js";
export { escapeXml, isXmlText } from "./formats/xml/syntax/escape.js";
export { untypedOptions, walkXml, walkXmlTree, withTokenizer } from "./formats/xml/syntax/walk.js";
export { printContent } from "./model/content.js";
export { foldCase, numberOf, spellingsOf, storeNumber, tableOf } from "./model/enum-table.js";
export { withBits } from "./model/flag-bits.js";
export { NAMING_POLICIES } from "./model/model.js";
export type { DefaultOptions } from "./model/model.js";
export {
  admits,
  choiceOf,
  enumType,
  isRepeated,
  isRequired,
  isSimple,
  lineage,
  objectType,
  partsOf,
  policyOf,
  refsOf,
  tagKeyOf,
  typeEntryOf,
} from "./model/queries.js";
export { getOwn, withoutUndefined } from "./model/records.js";
export { loadValue, storeValue } from "./model/stored-value.js";
export type { WireMember } from "./model/wire-member.js";
export { refOfType } from "./runtime/any-values.js";
export { FAST_PATHS, definitionOfModel } from "./runtime/definition.js";
export { memoize, memoizeWeakly, once } from "./runtime/memoize.js";
export { parseText, printText } from "./runtime/simple-text.js";
export { refusesUnknownTags } from "./runtime/subtypes.js";
export { takesNullAsAbsent } from "./runtime/unknown/stand-ins.js";
export { Automaton, sizeOf } from "./scalars/automaton.js";
export type { AutomatonState } from "./scalars/automaton.js";
export { describeCheck } from "./scalars/named-check.js";
export { childrenOf, leavesOf, occursOf } from "./scalars/particle.js";
export type { Occurs } from "./scalars/particle.js";
export { parsePattern } from "./scalars/pattern.js";
export type { CharacterClass } from "./scalars/pattern.js";
export { INTEGER_RANGES, SCALARS } from "./scalars/table.js";
export { validateFacets } from "./scalars/validate-facets.js";
export { XML, XSD, XSI, encodeName, expandedName, splitPrefix } from "./scalars/xml-names.js";
export type { QName } from "./scalars/xml-names.js";
