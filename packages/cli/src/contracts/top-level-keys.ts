const YAML_KEY = /^["']?([\w$]+)["']?[ \t]*:(?=\s|$)/gm;
const JSON_TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"\s*(:)?|[{[]|[}\]]/g;

/** The keys of the outermost object in JSON or YAML, as far as they can be found in text that may be damaged. */
export function topLevelKeys(text: string, extension: string): string[] {
  if (!/^\s*\{/.test(text)) {
    const mayBeYaml = /^\.ya?ml$/.test(extension) || /^(openapi|swagger|\$schema):/m.test(text);
    return mayBeYaml ? [...text.matchAll(YAML_KEY)].map(([, key]) => key) : [];
  }
  const keys = [];
  let depth = 0;
  for (const [token, key, colon] of text.matchAll(JSON_TOKEN)) {
    if (key === undefined) depth += token === "{" || token === "[" ? 1 : -1;
    else if (depth === 1 && colon !== undefined) keys.push(key);
    // The version usually comes first, and the rest of such a document may be long.
    if (keys.at(-1) === "openapi" || keys.at(-1) === "swagger") break;
  }
  return keys;
}
