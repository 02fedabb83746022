export { toJsonSchema } from "./export/json-schema/to-json-schema.js";
export { toOpenApi } from "./export/json-schema/to-open-api.js";
export { toXsd } from "./export/xsd/to-xsd.js";
export { importXsd } from "./import/xsd/import-xsd.js";
export type { XsdOptions } from "./import/xsd/options.js";
export { generateFolder } from "./export/typescript/generate-folder.js";
export type { FolderOptions } from "./export/typescript/generate-folder.js";
export { generateTypeScript, rootsLeftOut } from "./export/typescript/generate-typescript.js";
export type { TypeScriptOptions } from "./export/typescript/generate-typescript.js";
