import { describe, expect, it } from 'vitest';
import { CardError, Client, decodeMessages, type Link, type Message } from './index';

/** A wire that gives each answer a byte at a time, and knows no more than the bytes. */
function wire(answers: string[]) {
  const seen = { sent: [] as string[], silences: 0, messages: [] as Message[] };
  let pending = '';
  const link: Link = {
    send(bytes) {
      seen.sent.push(bytes);
      pending = answers.shift() ?? '';
    },
    async receive() {
      const byte = pending.charAt(0);
      pending = pending.slice(1);
      if (byte === '') seen.silences++;
      return byte;
    },
    takeUnsolicited: () => '',
    wait: async () => undefined,
  };
  return { client: new Client(link, { onMessage: (message) => seen.messages.push(message) }), seen };
}

describe('a client on a wire', () => {
  it.each([
    ['I3=0', '4\r-1.5\r'],
    ['I3=1', '\n4\r\n-1.5\r\n'],
    ['I3=2', '4\r-1.5\r\x06'],
    ['I3=3', '\n4\r\n-1.5\r\x06'],
    // 0x34 + 0x0D = 0x41, 0x2D + 0x31 + 0x2E + 0x35 + 0x0D = 0xCE, and "P7..8" sums to 0x11B.
    ['I3=2 I4=1', '4\r\x41-1.5\r\xce\x06\x1b'],
    ['I3=1 I4=1', '\n4\r\x4b\n-1.5\r\xd8\n\x1b'],
    ['I3=0 I4=1', '4\r\x41-1.5\r\xce\x1b'],
  ])('reads the data lines under %s', async (_, answer) => {
    const reply = await wire([answer]).client.send('P7..8');
    expect(reply).toEqual({ lines: ['4', '-1.5'], bytes: answer });
  });

  it('does not take the start of a line for the checksum of the one before', async () => {
    // "100002" and CR sum to 0x130, whose low byte is the digit 0.
    for (const answer of ['100002\r0.5\r\x06', '100002\r0.5\r']) {
      expect((await wire([answer]).client.send('P1..2')).lines).toEqual(['100002', '0.5']);
    }
  });

  it.each(['\x07ERR005\r', '\x07\nERR005\r', '\x07\rERR005\r', '\x07\r\nERR005\r'])('explains %j', async (answer) => {
    const { lines, error } = await wire([`7\r${answer}`]).client.send('P1 X5');
    expect(lines).toEqual(['7']);
    expect(error?.code).toBe(5);
    expect(error?.message).toMatch(/^ERR005 No buffer is open\. .*OPEN PROG/);
  });

  it('says how to get a code when the card sends only BELL', async () => {
    const { error } = await wire(['\x07']).client.send('X5');
    expect(error).toMatchObject({ code: null, message: expect.stringContaining('I6=1') });
  });

  it('throws from ask, naming the command', async () => {
    const asked = wire(['\x07ERR003\r']).client.ask('JUNK');
    await expect(asked).rejects.toThrow(CardError);
    await expect(asked).rejects.toThrow(/"JUNK": ERR003/);
  });

  it('waits for no silence once it has seen ACK framing', async () => {
    const { client, seen } = wire(['\x06', '1\r\x06', '\x07ERR003\r']);
    for (const line of ['CLOSE', 'P1', 'JUNK']) await client.send(line);
    expect(seen.silences).toBe(1);
  });

  it('takes the checksum that follows the very line that turns checksums on', async () => {
    const { client } = wire(['\x06', '\x06\xeb']);
    await client.send('CLOSE');
    expect((await client.send('I4=1')).bytes).toBe('\x06\xeb');
  });

  it('sets apart a tagged message that arrives inside a reply', async () => {
    const { client, seen } = wire(['\x02DOOR OPEN\r12\r\x06']);
    expect((await client.send('P1')).lines).toEqual(['12']);
    expect(seen.messages).toEqual([{ text: 'DOOR OPEN' }]);
  });

  it('sends ^K as one byte, and never a tab', async () => {
    const { client, seen } = wire([]);
    await Promise.all([client.send(' ^k '), client.send('P1\t=2')]);
    expect(seen.sent).toEqual(['\x0b', 'P1 =2\r']);
  });

  it('shows the binary answer to ^E as hex', async () => {
    expect((await wire(['\x07\r\xff']).client.send('^E')).lines).toEqual(['07 0D FF']);
  });
});

describe("programs' messages", () => {
  const texts = (bytes: string) => decodeMessages(bytes).map(({ text }) => text);

  it('are split into lines in any framing', () => {
    expect(texts('A\rB\r')).toEqual(['A', 'B']);
    expect(texts('\x02\nA\r\x02\nB\r')).toEqual(['A', 'B']);
    expect(texts('A\r\x4eB\r\x4f')).toEqual(['A', 'B']);
    expect(texts('NO END')).toEqual(['NO END']);
  });

  it('keep their checksums out of the text when SEND^ comes between them', () => {
    expect(texts('A\r\x4e\r\x11\nB\r\x4f')).toEqual(['A', '', '\x11', 'B']);
  });

  it('report a refused CMD, with or without its code', () => {
    const codes = (bytes: string) => decodeMessages(bytes).map(({ error }) => error?.code);
    expect(codes('\x07\r\nERR001\r\nA\r')).toEqual([1, undefined]);
    expect(codes('\x02ERR003\r')).toEqual([3]);
    expect(codes('\x07')).toEqual([null]);
    expect(codes('A\r\x4e\x07ERR003\r')).toEqual([undefined, 3]);
  });
});
