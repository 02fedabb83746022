import { defineContract, xs } from "leeway";
import * as z from "zod";

export const numbers = defineContract({
  name: "numbers",
  root: "ArrayOfInt",
  schema: z.array(xs.int.nullable()),
});
