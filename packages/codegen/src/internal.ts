// For Leeway's own packages, which depend on an exact version of this one. Any release may change it.

export { xsdFiles } from "./import/xsd/xsd-files.js";
export { partsLeftOut } from "./services.js";
