/** Removes the assembly from a CLR type's name and from those of its type arguments. */
export function withoutAssemblies(name: string): string {
  // A type argument stands in brackets inside the brackets of the list, so at an even depth a comma begins an assembly.
  let text = "";
  let depth = 0;
  let inAssembly = false;
  for (let i = 0; i < name.length; i++) {
    const char = name[i];
    if (char === "[") depth++;
    if (char === "]") depth--;
    inAssembly = (inAssembly && char !== "]") || (char === "," && depth % 2 === 0 && depth >= 0);
    if (inAssembly && depth === 0) break;
    if (!inAssembly) text += char;
  }
  return text.trim();
}

/** `Shop.Orders+Color, Shop, Version=1.0.0.0` gives `Color`. A generic type keeps its arguments. */
export function shortClrName(name: string): string {
  const full = withoutAssemblies(name);
  const [outer] = full.split("[", 1);
  return full.slice(Math.max(outer.lastIndexOf("."), outer.lastIndexOf("+")) + 1);
}
