export { toJsonSchema } from "./export/json/to-json-schema.js";
export { toOpenApi } from "./export/json/to-open-api.js";
export { toXsd } from "./export/xsd/to-xsd.js";
export { importXsd } from "./xsd/import-xsd.js";
export type { XsdOptions } from "./xsd/options.js";
export { generateFolder } from "./typescript/generate-folder.js";
export type { FolderOptions } from "./typescript/generate-folder.js";
export { generateTypeScript, rootsLeftOut } from "./typescript/generate-typescript.js";
export type { TypeScriptOptions } from "./typescript/generate-typescript.js";
