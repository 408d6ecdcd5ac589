import { COMMANDS, CONTROL_CHARACTERS, LETTER_WORDS, STATEMENTS } from '@pmac/language';
import { describe } from 'vitest';
import { BUFFER_CASES } from './buffer-command-cases';
import { walk } from './catalogue-walk';
import { CONTROL_CASES } from './control-character-cases';
import { GLOBAL_CASES } from './global-command-cases';
import { MOTION_CASES } from './motion-command-cases';
import { LETTER_WORD_CASES, STATEMENT_CASES } from './statement-cases';

describe('every on-line command', () => {
  walk(COMMANDS, { ...GLOBAL_CASES, ...BUFFER_CASES, ...MOTION_CASES }, (kind, items) =>
    items.some((item) => 'command' in item && item.command.kind === kind),
  );
});

describe('every statement', () => {
  walk(STATEMENTS, STATEMENT_CASES, (kind, items) =>
    items.some((item) => 'statement' in item && item.statement.kind === kind),
  );
});

describe('every letter word', () => {
  walk(LETTER_WORDS, LETTER_WORD_CASES, (name, items) =>
    items.some(
      (item) =>
        'statement' in item &&
        item.statement.kind === 'word' &&
        LETTER_WORDS[name].letters.includes(item.statement.letter),
    ),
  );
});

describe('every control character', () => {
  walk(CONTROL_CHARACTERS, CONTROL_CASES, (letter, _items, sent) =>
    // The recording splits lines at the carriage return, which is CTRL-M.
    letter === 'M'
      ? sent.includes('')
      : sent.some((line) => line === `^${letter}` || line.includes(String.fromCharCode(letter.charCodeAt(0) - 64))),
  );
});
