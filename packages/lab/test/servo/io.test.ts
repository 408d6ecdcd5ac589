import { describe, expect, it } from 'vitest';
import { bareCard, machine, position, reading, UNITS } from './servo-rig';

const withBoard = (type: string, more = {}) => bareCard({ io: { boards: [{ type, name: 'b', ...more }] } });

describe('machine inputs and outputs', () => {
  it('are bits of Y:$FFC2, whose inputs ignore a write', () => {
    const card = bareCard();
    card.run('M9->Y:$FFC2,8,8 M19->Y:$FFC2,0,8\n;@set mi3 1\nM9=$81 M19=$FF');
    expect([card.value('M19'), ...['mo1', 'mo2', 'mo8'].map((name) => reading(card, name))]).toEqual([4, 1, 0, 1]);
    card.run('$$$');
    expect(reading(card, 'mo1')).toBe(0);
  });

  it('on an ACC-14 share a port without disturbing each other', () => {
    const card = withBoard('acc14', { number: 2 });
    card.run('M1->Y:$FFD9,23 M2->Y:$FFD9,0\n;@set b.in24 1\n;@wait 1\nM1=1\n;@set b.in24 0\n;@wait 1');
    expect([reading(card, 'b.out47'), reading(card, 'b.out24'), card.value('M1'), card.value('M2')]).toEqual([
      1, 0, 1, 0,
    ]);
  });
});

describe('the thumbwheel port', () => {
  const dialled = () => {
    const card = withBoard('acc18', { address: 8 });
    [1, 9, 4, 7, 2, 5].forEach((digit, place) => card.run(`;@set b.digit${place} ${digit}`));
    return card;
  };

  it.each([
    ['TWD:8,0,6', 194725],
    ['TWD:8,4,4.3', 9.472],
    ['TWD:8,0,5.1,S', -947.2],
    ['TWD:9,0,3,S', 72],
    ['TWB:8,0,16', 0x7491],
    ['TWB:8,4,8', 0x49],
    ['TWB:8,0,8,S', 0x91 - 256],
  ])('reads %s as %f', (definition, value) => {
    expect(dialled().run(`M1->${definition} M1`)).toEqual([`${value}`]);
  });

  it('can be multiplexed by hand', () => {
    expect(dialled().run('M48->Y:$FFC1,8,8 M58->Y:$FFC1,0,8 M48=10 M58')).toEqual([`${0x52}`]);
  });

  it('reads and writes 32 bits of an ACC-34', () => {
    const card = withBoard('acc34', { address: 16 });
    card.run('M1->TWS:17 M2->TWS:22\n;@set b.in31 1\n;@set b.in0 1\nM2=M1+2 M1=0');
    expect([card.value('M1'), ...[0, 1, 2, 31].map((bit) => reading(card, `b.out${bit}`))]).toEqual([
      2 ** 31 + 1,
      1,
      1,
      0,
      1,
    ]);
  });

  it('reads a resolver', () => {
    const card = bareCard();
    card.rig.card.pins.resolvers[8 * 4 + 2] = 475;
    expect(card.run('M1->TWR:4,2 M1')).toEqual(['475']);
  });
});

describe('analog inputs', () => {
  it('fill the top 16 bits of their register, and 12 bits of memory with I60', () => {
    const card = bareCard({ io: { analogInputs: [{ channel: 2, start: 2.5 }] } });
    expect(card.run('M1->Y:$C007,8,16,S I60=$FFD0 I61=7\n;@wait 2\nM1 RY:$709')).toEqual(['8192', '512']);
  });

  it('from the wiper set the feedrate through the default table', () => {
    const card = bareCard({ io: { wiper: { start: 4 } } });
    const [percent] = card.run('I915=4 I193=$729 I194=8388607\n;@wait 50\n%');
    expect(Math.abs(Number(percent) - (100 * 661 * 4 * 25) / 131072)).toBeLessThan(0.1);
  });
});

it('dual-ported RAM keeps 16 bits of a word, if it is fitted', () => {
  expect(bareCard().run('WX:$D300,$123456 RHX:$D300')).toEqual(['003456']);
  expect(bareCard({ card: { dualPortedRam: false } }).run('WX:$D300,$123456 RHX:$D300')).toEqual(['000000']);
});

describe('the control panel', () => {
  const press = (button: string, ms = 5) => `;@set panel.${button} 1\n;@wait ${ms}\n;@set panel.${button} 0\n;@wait 1`;
  const panel = () => {
    const card = machine('bench');
    card.run('I2=0\n;@set panel.selector 1\n;@wait 50');
    return card;
  };

  it('is only low-true inputs with I2=1', () => {
    const card = machine('bench');
    card.run('I2=1 M20->Y:$FFC0,8,8 M32->Y:$FFC0,16,4,C\n;@set panel.selector 2\n;@set panel.jogPlus 1\n;@wait 100');
    expect(card.run('M20 M32 I206 M261')).toEqual([`${0xfd}`, '2', '0', '0']);
  });

  it('jogs the selected motor while a button is held, and returns it', () => {
    const card = panel();
    card.run(`${press('jogMinus', 200)}\n;@until (M140=1) 500`);
    expect(position(card)).toBeLessThan(-1000);
    card.run(`${press('preJog')}\n;@until (M140=1) 2000\n;@expect (M161=0 AND M261=0)`);
    card.run(`${press('home')}\n;@until (M145=1) 2000`);
  });

  it('starts, holds, stops and steps the selected coordinate system', () => {
    const card = panel();
    card.run(`OPEN PROG 1 CLEAR TM300 X1\nX2\nX3\nX4 CLOSE\n&1B1 I195=8388607\n${press('step')}\n;@wait 800`);
    expect(card.value(`M161/${UNITS}`)).toBe(1000);
    card.run(`${press('start')}\n;@wait 100\n${press('hold')}\n;@expect (M180=1)`);
    expect(card.run('%')).toEqual(['0']);
    card.run(`${press('stop')}\n;@expect (M180=0)`);
  });

  it('says why a button did nothing', () => {
    const card = panel();
    card.run(press('start'));
    expect(card.events().at(-1)?.message).toMatch(/^The control panel's start button did nothing: .*no program/);
  });

  it('gives the handwheel to the selected motor', () => {
    const card = panel();
    card.run('I105=$724 I205=$724\n;@wait 1\n;@set panel.selector 2\n;@wait 1\n;@set handwheel.angle 90\n;@wait 500');
    expect(card.run('I106 I206 M167')).toEqual(['0', '1', '0']);
    expect(Math.abs(position(card, 2) - 100)).toBeLessThanOrEqual(2);
  });

  it('lights its lamps, or leaves them to programs when nothing is selected', () => {
    const card = panel();
    const lamps = () => ['inPosition', 'fatalError', 'warningError'].map((lamp) => reading(card, `panel.${lamp}`));
    expect(lamps()).toEqual([1, 0, 0]);
    card.run(';@set motor1.blocked 1\n#1J+\n;@until (M142=1)\n;@wait 1');
    expect(lamps()).toEqual([0, 1, 1]);
    card.run(';@set panel.selector 0\n;@wait 1\nM1->Y:$FFC2,20,4 M1=1\n;@wait 2');
    expect(lamps()).toEqual([1, 0, 0]);
  });
});
