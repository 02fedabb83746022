export type {
  Contract,
  ReadOptions,
  ReadResult,
  SafeReadResult,
  ValueOf,
  WriteOptions,
} from "./contract/contract.js";
export { contractFromModel, defineContract } from "./contract/create.js";
export { anyValue } from "./define/any-value.js";
export type { AnyValue } from "./define/any-value.js";
export { defineType } from "./define/define-type.js";
export type { TypeSchema } from "./define/define-type.js";
export { field } from "./define/field.js";
export { subtypes } from "./define/subtypes.js";
export { xs } from "./define/xs.js";
export { downgrade } from "./downgrade/downgrade.js";
export { defineEnum } from "./enums/define-enum.js";
export type { Enum } from "./enums/define-enum.js";
export { defineFlags } from "./enums/define-flags.js";
export type { Flags } from "./enums/define-flags.js";
export { forget } from "./keeping/kept.js";
export type { Format, Model } from "./model/model.js";
export type { Overrides } from "./model/overrides.js";
export { ContractError } from "./report/errors.js";
export type { Issue, Notice } from "./report/errors.js";
export type { Limits } from "./report/limits.js";
export type { XmlElement } from "./xml-syntax/element.js";
