/** XML's four white-space characters. JSON has the same four. */
export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

export function replaceSpace(text: string): string {
  return /[\t\n\r]/.test(text) ? text.replace(/[\t\n\r]/g, " ") : text;
}

export function collapse(text: string): string {
  if (!/[ \t\n\r]/.test(text)) return text;
  return trim(text).replace(/[ \t\n\r]{2,}|[\t\n\r]/g, " ");
}

export function splitOnSpace(text: string): string[] {
  const words: string[] = [];
  for (let start = 0, i = 0; i <= text.length; i++) {
    if (i < text.length && !isSpace(text.charCodeAt(i))) continue;
    if (i > start) words.push(text.slice(start, i));
    start = i + 1;
  }
  return words;
}
