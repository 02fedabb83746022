// Says the same in other syntax. It takes only what our writers give, where ">" ends nothing but a tag.
import fc from "fast-check";

const DOCTYPES = [
  "",
  "",
  "<!DOCTYPE Root>",
  '<!DOCTYPE Root SYSTEM "no>such[.dtd">\r\n',
  `<!DOCTYPE Root PUBLIC "-//A//B" 'none.dtd' [\n<!ELEMENT Root (a, (b | c)*)?><!-- ' ] > -->\n<?p "?>` +
    '<!ATTLIST Root a CDATA #IMPLIED b (x|y) #REQUIRED><!NOTATION n SYSTEM "<a>"><!ELEMENT a (#PCDATA|b)*>]>',
];
const ASIDES = ["<!---->", "<!-- <a> ' \" ]]> - & -->", "<?p?>", "<?p <a b='?>", "<!--\r\n-->"];

/** Each number decides one place. */
export const styles = fc.noBias(fc.array(fc.nat(999), { minLength: 7, maxLength: 23 }));

function chooser(style: number[]): <T>(choices: T[]) => T {
  let turn = 0;
  return (choices) => choices[style[turn++ % style.length] % choices.length];
}

export function restyleXml(xml: string, style: number[]): string {
  const pick = chooser(style);
  const aside = (): string => pick(["", "", pick(ASIDES)]);
  const space = (): string => pick(["", "", " ", "\r\n\t"]);
  const reference = (char: string): string =>
    pick([char, `&#${char.codePointAt(0)};`, `&#x0${char.codePointAt(0)!.toString(16)};`]);

  const restyleText = (text: string): string =>
    text.replace(/&[^;]+;|[^]/gu, (char) => {
      if (char === "\n") return pick(["\n", "\r\n"]);
      if (char === "&lt;") return pick([char, "<![CDATA[<]]>"]);
      return char[0] === "&"
        ? char
        : pick([char, char, char, reference(char), `<![CDATA[${char}]]>`, char + aside()]);
    });
  const restyleTag = (tag: string): string => {
    const name = /^<([^ />]*)/.exec(tag)![1];
    const restyled = tag.replace(/ ([^ =]+)="([^"]*)"/g, (_, key: string, value: string) => {
      const quoted = pick([`"${value}"`, `'${value.replaceAll("'", "&apos;").replaceAll("&gt;", ">")}'`]);
      return ` ${space()}${key}${space()}=${space()}${quoted}`;
    });
    if (!tag.endsWith("/>")) return `${restyled.slice(0, -1)}${space()}>`;
    return restyled.slice(0, -2) + space() + pick(["/>", `>${pick([aside(), "<![CDATA[]]>"])}</${name}>`]);
  };

  const body = xml.replace(/^<\?xml[^>]*>\s*/, "");
  const declaration = pick([
    "",
    '<?xml version="1.0" encoding="utf-8"?>',
    "<?xml version='1.0' standalone='yes' ?>\r\n",
  ]);
  const root = body.replace(/<[^>]*>|[^<]+/g, (part) =>
    part[0] === "<" ? restyleTag(part) : restyleText(part),
  );
  return declaration + aside() + pick(DOCTYPES) + aside() + root + space() + aside();
}

export function restyleJson(json: string, style: number[]): string {
  const pick = chooser(style);
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return json.replace(/"((?:[^"\\]|\\.)*)"|[{}[\],:]/g, (token, text?: string) => {
    if (text === undefined) return pick(["", "", " ", "\r\n"]) + token + pick(["", "", "\t", "\n"]);
    return `"${text.replace(/\\u.{4}|\\.|[^]/gu, (char) => (char.length > 1 ? char : pick([char, char, char, escape(char)])))}"`;
  });
}
