import { answerNow, lastRefusal, openConnection, sendToCard, takeOutput } from '@pmac/controller';
import { describe, expect, test } from 'vitest';
import { testRig, type TestRig } from '../test-rig';
import { enter } from './helpers';

const [ACK, BELL] = ['\x06', '\x07'];
const byte = String.fromCharCode;

function rigWith(settings: string): TestRig {
  const card = testRig();
  card.bytes(`${settings}\r`);
  return card;
}

describe('replies', () => {
  test.each([
    [0, '4\r-1.5\r'],
    [1, '\n4\r\n-1.5\r\n'],
    [2, `4\r-1.5\r${ACK}`],
    [3, `\n4\r\n-1.5\r${ACK}`],
  ])('I3=%i', (mode, bytes) => expect(rigWith(`P7=4 P8=-1.5 I3=${mode}`).bytes('P7..8\r')).toBe(bytes));

  test.each([
    [0, 2, BELL],
    [2, 3, BELL],
    [1, 2, `${BELL}ERR005\r`],
    [1, 1, `${BELL}\nERR005\r`],
    [3, 0, `${BELL}\rERR005\r`],
    [3, 3, `${BELL}\r\nERR005\r`],
  ])('an error with I6=%i and I3=%i', (errors, handshake, bytes) => {
    expect(rigWith(`I6=${errors} I3=${handshake}`).bytes('X5\r')).toBe(bytes);
  });

  test.each([
    [0, '49156'],
    [1, 'I225=49156'],
    [2, '$C004'],
    [3, 'I225=$C004'],
  ])('I9=%i', (mode, text) => expect(testRig().run(`I9=${mode} I225`)).toEqual([text]));

  test("the manual's checksum exchange", () => {
    const card = rigWith('P100=35 Q11=1 Q12=2 I3=3 I4=1');
    expect(card.bytes('J+\r')).toBe(ACK + byte(117));
    expect(card.bytes('P100\r')).toBe(`\n35\r${byte(127)}${ACK}${byte(225)}`);
    expect(card.bytes('Q10..12\r')).toBe(`\n0\r${byte(71)}\n1\r${byte(72)}\n2\r${byte(73)}${ACK}${byte(113)}`);
    expect(card.bytes('X5\r')).toBe(`${BELL}\r\nERR005\r`);
  });

  test('a new I3 applies to its own line', () => expect(testRig().bytes('i6=1 i3=2 ver\r')).toBe(`1.17\r${ACK}`));

  test('LF and NUL are ignored, and an empty line is acknowledged', () => {
    expect(rigWith('I3=2').bytes('I8\r\n  \r\0; nothing\r')).toBe(`2\r${ACK}${ACK}${ACK}`);
  });

  test('a control character acts in mid-line and leaves the line alone', () => {
    expect(rigWith('I3=2').bytes('I1\x0730\r')).toBe(`000000400800\r${ACK}2000\r${ACK}`);
  });

  test('an idle card answers within a cycle, even with eight motors active', () => {
    const card = rigWith('I200=1 I300=1 I400=1 I500=1 I600=1 I700=1 I800=1');
    const start = card.rig.card.cycle;
    for (let line = 0; line < 100; line++) card.run('P1=P1+1');
    expect(card.rig.card.cycle - start).toBe(100);
  });

  test('queries run together, one line each, in order', () => {
    expect(
      testRig()
        .run('I10???&2??%#4?PVF')
        .map((line) => line.length),
    ).toEqual([7, 12, 12, 3, 12, 1, 1, 1]);
  });
});

describe('messages from programs', () => {
  function sent(settings: string, statements: string): string {
    const card = testRig();
    enter(card, 'PLC 1', `${statements} DISABLE PLC 1`);
    card.bytes(`${settings} I5=2 ENABLE PLC 1\r`);
    card.wait(10);
    return card.bytes('');
  }

  test.each([
    ['I3=2', 'SEND"Hi" CMD"I8" CMD"P1=1"', 'Hi\r2\r'],
    ['I3=3', 'SEND"Hi"', '\nHi\r'],
    ['I3=2 I62=1', 'SEND"Hi" CMD"I8"', 'Hi2'],
    ['I3=2 I62=1 I64=1', 'SEND"Hi" CMD"X1"', '\x02Hi\r\x02\rERR005\r'],
    ['I3=2 I4=1', 'SEND"A"', `A\r${byte(65 + 13)}`],
    ['I3=2 I4=1 I62=1', 'SEND"A"', 'A'],
    ['I6=0', 'CMD"X1"', BELL],
    ['I6=2', 'CMD"X1"', ''],
  ])('%s: %s', (settings, statements, bytes) => expect(sent(settings, statements)).toBe(bytes));
});

describe('a bad line', () => {
  test.each([
    ['P1=5+', 3],
    ['P1=1E5', 5],
    ['P1=12abc', 3],
    ['P1=(2', 3],
    ['P1=FOO', 3],
    ['P1=5 ; \xe9', 4],
    [`P1=5${' '.repeat(252)}`, 3],
  ])('%s changes nothing', (line, code) => {
    const card = testRig();
    expect(card.bytes(`${line}\r`)).toBe(`${BELL}\r\nERR00${code}\r`);
    expect(card.value('P1')).toBe(0);
  });

  test.each(['JUNK', 'HELP', 'ABORT', 'KILL', 'RUN'])('the first letter of %s is not obeyed', (word) => {
    const card = testRig();
    const before = card.run('#1->X\n;@wait 1\n? ??');
    expect(card.error(word)).toBe(3);
    expect(lastRefusal(card.rig.card, card.connection)?.cause).toContain(`"${word}"`);
    expect(card.run(';@wait 20\n? ??')).toEqual(before);
  });

  test('keeps the separate commands before the fault, sends their data, and drops the rest', () => {
    const card = rigWith('I3=2 I6=1');
    expect(card.bytes('P1=1 P1 FOO P2=2\r')).toBe(`1\r${BELL}ERR003\r`);
    expect([card.value('P1'), card.value('P2')]).toEqual([1, 0]);
  });

  test('stores none of its statements', () => {
    const card = testRig();
    expect(card.error('OPEN PROG 1 X1 Y(2')).toBe(3);
    expect(card.run('LIST')).toEqual([]);
  });

  test.each([
    'MS0,I910',
    '<',
    '##1',
    'OPEN FORWARD',
    'DEFINE CCBUF 5',
    'CID',
    'VID',
    'TIME',
    'FSAVE',
    'CLOSE ALL',
    'I5001',
  ])('%s is not for this card', (line) => expect(testRig().error(line)).toBe(3));
});

test.each([
  ['I122=0 J+', 'I122'],
  ['I123=0 HM', 'I123'],
])('%s is accepted, with a word on why nothing moves', (line, variable) => {
  const card = testRig();
  card.run(line);
  expect(card.events().at(-1)).toMatchObject({
    kind: 'warning',
    message: expect.stringContaining(`${variable}, is 0`),
  });
});

describe('a service connection', () => {
  function service(card: TestRig) {
    const id = openConnection(card.rig.card, 'service');
    return (line: string) => {
      sendToCard(card.rig.card, id, `${line}\r`);
      answerNow(card.rig.card, id);
      return takeOutput(card.rig.card, id);
    };
  }

  test("keeps its own framing and addressing, and leaves the user's", () => {
    const card = rigWith('I3=0 I4=1 I6=0 I9=1 #4 &3');
    const ask = service(card);
    expect(ask('#2 I225 &')).toBe(`$C004\r1\r${ACK}`);
    expect(ask('X1')).toBe(`${BELL}ERR005\r`);
    expect(card.bytes('I4=0 #\r')).toBe('4\r');
  });

  test("neither writes into the user's open buffer nor closes it", () => {
    const card = testRig();
    card.run('OPEN PROG 1');
    expect(service(card)('P1=5 I130 CLOSE')).toBe(`2000\r${ACK}`);
    expect(card.run('X1\nLIST P1')).toEqual(['X1', '5']);
  });
});
