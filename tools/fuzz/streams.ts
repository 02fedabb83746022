export { chunked, readAll } from "./testing/core.js";
