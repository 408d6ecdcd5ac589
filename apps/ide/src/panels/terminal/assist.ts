import {
  type BufferMode,
  type Caret,
  type Completion,
  completionsAt,
  type Help,
  helpAt,
  readStructure,
} from '@pmac/language';
import { sourceProject } from '../../project/files';
import { terminalMacros } from './interpret';

/** The input's text, the caret in it, and the buffer that the card has open. */
export interface Typing {
  readonly text: string;
  readonly at: number;
  readonly mode: BufferMode;
}

function caretOf({ text, at, mode }: Typing): Caret {
  const start = text.slice(0, at).lastIndexOf('\n') + 1;
  const macros = terminalMacros();
  const opened = readStructure(text.slice(0, start), macros).modes.at(-1) ?? 'none';
  return {
    line: text.slice(start).split('\n', 1)[0],
    offset: at - start,
    mode: opened === 'none' ? mode : opened,
    macros,
  };
}

export function helpFor(typing: Typing): Help | undefined {
  return helpAt(caretOf(typing));
}

/** Each starts at an offset into the whole input. */
export function completionsFor(typing: Typing): Completion[] {
  const caret = caretOf(typing);
  const found = completionsAt(caret, { asked: true, paths: Object.keys(sourceProject().files) });
  return found.map((completion) => ({ ...completion, start: completion.start + typing.at - caret.offset }));
}
