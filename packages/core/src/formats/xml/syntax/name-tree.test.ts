import { expect, test } from "vitest";
import { captureElement } from "./capture.js";
import { NameTree } from "./name-tree.js";
import { untypedOptions, walkXml } from "./walk.js";

const parse = (text, names) => walkXml(text, { ...untypedOptions(9), names }, captureElement);

test("a name that resembles the guess is not taken for it", () => {
  const names = new NameTree();
  const tags = ["item", "items", "ite", "item:a", "itéM", "itèM", "item-", "itemitem", "itemXtem", "i"];
  for (const first of tags) {
    for (const second of tags) {
      const [a, b] = [first, second].map((tag) => `<r xmlns:item="u"><${tag} ${tag}="1"></${tag}></r>`);
      parse(a, names);
      expect(parse(b, names)).toEqual(parse(b, undefined));
      if (first !== second)
        expect(() => parse(`<r xmlns:item="u"><${first}></${second}></r>`, names)).toThrow();
    }
  }
});

test("a document with more names than the tree holds is read whole", () => {
  const names = new NameTree();
  const text = `<r>${Array.from({ length: 25_000 }, (_, i) => `<n${i}/>`).join("")}</r>`;
  for (let i = 0; i < 2; i++) expect(parse(text, names).children.at(-1).name).toBe("n24999");
});
