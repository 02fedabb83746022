export { importXsd } from "./xsd/import-xsd.js";
export type { XsdOptions } from "./xsd/options.js";
