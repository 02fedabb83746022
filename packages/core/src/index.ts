export type {
  Contract,
  InputOf,
  ReadOptions,
  ReadResult,
  SafeReadResult,
  ValueOf,
  WriteOptions,
} from "./contract/contract.js";
export { contractFromModel, defineContract } from "./contract/create.js";
export { downgrade } from "./contract/downgrade/downgrade.js";
export { select } from "./contract/select.js";
export { anyValue } from "./define/any-value.js";
export type { AnyValue } from "./define/any-value.js";
export { defineEnum } from "./define/define-enum.js";
export type { Enum } from "./define/define-enum.js";
export { defineFlags } from "./define/define-flags.js";
export type { Flags } from "./define/define-flags.js";
export { defineType } from "./define/define-type.js";
export type { TypeSchema } from "./define/define-type.js";
export { field } from "./define/field.js";
export type { WithInput } from "./define/input-type.js";
export type { NativeEnum } from "./define/native-enum.js";
export { subtypes } from "./define/subtypes.js";
export { xs } from "./define/xs.js";
export { ContractError } from "./errors/issues.js";
export type { Issue, Notice } from "./errors/issues.js";
export type { Limits } from "./errors/limits.js";
export type {
  AnyValueRef,
  ArrayRef,
  CollectionNames,
  EnumMember,
  EnumRef,
  EnumType,
  Format,
  JsonRef,
  ListRef,
  MapRef,
  Member,
  Model,
  NamedType,
  ObjectRef,
  ObjectType,
  OperationUse,
  Placement,
  Policy,
  Root,
  ScalarRef,
  SimpleRef,
  StoredValue,
  TypeRef,
  UnionRef,
  Wildcard,
  XmlRef,
} from "./model/model.js";
export type { Overrides } from "./model/overrides.js";
export { assign } from "./runtime/unknown/assign.js";
export { forget } from "./runtime/unknown/forget.js";
export { plain } from "./runtime/unknown/plain.js";
export { unknownsOf } from "./runtime/unknown/unknowns-of.js";
export type { XmlElement } from "./runtime/xml-element.js";
export type { Particle } from "./scalars/particle.js";
export type { Facets, NamedCheck, ScalarName } from "./scalars/types.js";
