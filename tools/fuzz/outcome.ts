export { outcomeOf } from "./testing/core.js";
