const CONTROL_NAMES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(
    ' ',
  );

/** A listing can be megabytes, and its framing shows at its two ends. */
const SHOWN_AT_EACH_END = 128;

const hex = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0');

/** Bytes with the unprintable ones named, as in `7<CR><ACK>`, and in hex. */
export function spellBytes(bytes: string): { text: string; hex: string } {
  const isLong = bytes.length > 2 * SHOWN_AT_EACH_END;
  const parts = isLong ? [bytes.slice(0, SHOWN_AT_EACH_END), bytes.slice(-SHOWN_AT_EACH_END)] : [bytes];
  const named = (character: string): string => `<${CONTROL_NAMES.at(character.charCodeAt(0)) ?? `$${hex(character)}`}>`;
  return {
    text: parts.map((part) => part.replace(/[^ -~]/g, named)).join(' … '),
    hex: parts.map((part) => [...part].map(hex).join(' ')).join(' … '),
  };
}
