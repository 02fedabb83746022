export interface Position {
  line: number;
  column: number;
}

/** Turns offsets, asked for in rising order, into positions. */
export type Locator = (offset: number) => Position;

export const START: Position = { line: 1, column: 1 };

/** The position after `text[from..to]`, which begins at `start`. LF, CRLF and CR each end a line. */
export function advance(start: Position, text: string, from = 0, to = text.length): Position {
  let { line } = start;
  let lineStart = from - start.column + 1;
  for (let i = from; i < to; i++) {
    const code = text.charCodeAt(i);
    if (code <= 13 && (code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10))) {
      line++;
      lineStart = i + 1;
    }
  }
  return { line, column: to - lineStart + 1 };
}

export function locatorFor(text: string, start: Position = START): Locator {
  let position = start;
  let reached = 0;
  return (offset) => {
    position = advance(position, text, reached, offset);
    reached = offset;
    return position;
  };
}
