export interface SplitLine {
  /** The line up to its comment, with block comments blanked so that columns stay where they were. */
  readonly code: string;
  /** The offset of the `;` that starts the comment, or -1. */
  readonly semicolon: number;
  /** The offset from which a block comment runs on past the end of the line, or -1. */
  readonly openComment: number;
}

/** Whichever of a quote, `;`, `//` and a block comment comes first wins. */
export function splitComment(line: string, inComment: boolean): SplitLine {
  let code = '';
  let copied = 0;
  let openComment = inComment ? 0 : -1;
  for (let at = 0; at < line.length; at++) {
    if (openComment >= 0) {
      const close = line.indexOf('*/', at);
      if (close < 0) break;
      copied = close + 2;
      code = code.padEnd(copied);
      at = close + 1;
      openComment = -1;
    } else if (line[at] === '"') {
      at = line.indexOf('"', at + 1);
      if (at < 0) break;
    } else if (line[at] === ';' || startsSlashComment(line, at)) {
      return { code: code + line.slice(copied, at), semicolon: line[at] === ';' ? at : -1, openComment };
    } else if (line[at] === '/' && line[at + 1] === '*') {
      code += line.slice(copied, at);
      openComment = at++;
    }
  }
  return { code: openComment >= 0 ? code : code + line.slice(copied), semicolon: -1, openComment };
}

function startsSlashComment(line: string, at: number): boolean {
  if (line[at] !== '/' || line[at + 1] !== '/') return false;
  // In `#1J///stop` the first slash belongs to the jog stop, and a motor has to stop.
  const isJogStop = /^[^a-z_]?j$/i.test(line.slice(Math.max(0, at - 2), at)) && /[/*]/.test(line.charAt(at + 2));
  return !isJogStop;
}
