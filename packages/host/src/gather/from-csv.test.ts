import { expect, it } from 'vitest';
import { captureToCsv } from './capture';
import { captureFromCsv } from './from-csv';

const summary = (file, mark?) => {
  const { capture, notes } = captureFromCsv(file, mark);
  const channels = capture.channels.map(({ name, units, values }) => [name, units, ...values]);
  return { time: [...capture.timeMs], channels, notes };
};

const EXPECTED = {
  time: [0, 2.5, 5],
  channels: [
    ['motor2.actual', 'mm', -1.25, 1234.5, 0.001],
    ['P1', '', 1, 2, 3],
  ],
  notes: [],
};
const HEADINGS = ['Time (ms)', 'Motor 2 actual position (mm)', 'P1'];
const CLEAN = `${HEADINGS.join()}\n0,-1.25,1\n2.5,1234.5,2\n5,0.001,3\n`;
const utf16 = (text) => new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer);

it.each([
  ['as exported', CLEAN],
  ['from a German spreadsheet', `\ufeff${HEADINGS.join(';')}\r\n0;-1,25;1\r\n2,5;1.234,50;2\r\n5;1,00E-03;3\r\n;;\r\n`],
  ['as Unicode text', utf16(CLEAN.replaceAll(',', '\t'))],
  ['with a row of units', CLEAN.replace(HEADINGS.join(), 'Time,Motor 2 actual position,P1\nms,[mm],-')],
  ['under a title', `Run 7,,\n,,\n${CLEAN}`],
  ['newest first, in seconds', 'P1,Motor 2 actual position [mm],t/s\n3,0.001,0.005\n2,"1,234.5",0.0025\n1,-1.25,0\n'],
])('reads a file %s', (_, file) => {
  const { channels, ...rest } = summary(file);
  const sorted = channels.sort((a, b) => b[1].length - a[1].length);
  expect({ ...rest, channels: sorted }).toEqual(EXPECTED);
});

it('reads back what it wrote, with headings that look like formulas or units', () => {
  const channels = ['-P1', 'ABS(P1)', 'Y:$FFC2,8,1', 'M161/(I108*32)'].map((label) => ({
    name: label,
    label,
    units: '',
    values: Float64Array.of(1.5, -2e-9),
  }));
  const capture = { periodMs: 0.25, timeMs: Float64Array.of(0, 0.25), channels, full: false };
  expect(captureFromCsv(captureToCsv(capture))).toEqual({ capture, notes: [] });
});

it('tells columns of one name apart', () => {
  expect(summary('t (ms),A,A\n0,1,2\n1,3,4\n').channels).toEqual([
    ['A', '', 1, 3],
    ['A, column 3', '', 2, 4],
  ]);
});

it('says what it assumed', () => {
  const { time, channels, notes } = summary('Time,Load\n0,\n1,10\n2,\n5,50\n');
  expect([time, channels]).toEqual([[0, 1000, 2000, 5000], [['Load', '', 10, 10, 20, 50]]]);
  expect(notes).toEqual([expect.stringContaining('in seconds'), expect.stringContaining('empty in 2 of its rows')]);
});

it('asks for the decimal mark where the file does not show it', () => {
  const file = 'Time (ms);P1\n0;1,500\n1;2,250\n';
  expect(() => summary(file)).toThrow(/Line 2: "1,500".*decimal mark/);
  expect(summary(file, ',').channels).toEqual([['P1', '', 1.5, 2.25]]);
  expect(summary(file, '.').channels).toEqual([['P1', '', 1500, 2250]]);
});

it.each([
  ['', /no rows of numbers/],
  ['Time (ms)\n1\n2\n', /at least one of values/],
  ['Time (ms),P1\n0,1\n1,oops\n2,3\n', /Line 3.*"oops"/],
  ['Time (ms),P1\n0,1\n,2\n2,3\n', /Line 3 has no number under "Time"/],
  ['Time (ms),P1\n0,1\n1,2\n1,3\n', /Lines 3 and 4 both have the time 1/],
  ['X (mm),Y (mm)\n0,1\n1,2\n', /"X" is in mm/],
  [Uint8Array.of(0x50, 0x4b, 3, 4, 0), /workbook/],
])('refuses %j', (file, message) => {
  expect(() => captureFromCsv(file)).toThrow(message);
});
