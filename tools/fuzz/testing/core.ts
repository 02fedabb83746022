// The generators and checks of core's own tests. They are not published, so they are imported by path.
export { cases } from "../../../packages/core/src/testing/generated/contracts.js";
export {
  ENCODINGS,
  damage,
  edits,
  encode,
  places,
} from "../../../packages/core/src/testing/generated/damage.js";
export { documents } from "../../../packages/core/src/testing/generated/documents.js";
export { FORMATS, isXml } from "../../../packages/core/src/testing/generated/part.js";
export { endedEarly, forComparison, outcomeOf } from "../../../packages/core/src/testing/outcome.js";
export { checkRelay, checkRoundTrip } from "../../../packages/core/src/testing/round-trip.js";
export { chunked, compareWithRead, readAll, streamKeys } from "../../../packages/core/src/testing/streams.js";
export { compareTokenizers } from "../../../packages/core/src/testing/tokenizers.js";
export { checkWriteBack } from "../../../packages/core/src/testing/write-back.js";
export { damageRow, rowEdits } from "../../../packages/core/src/testing/generated/damage-row.js";
export { compareParsed } from "../../../packages/core/src/testing/parsed.js";
export {
  checkAnyRow,
  checkStoredRelay,
  checkUpgrade,
  throughDatabase,
} from "../../../packages/core/src/testing/storage.js";
