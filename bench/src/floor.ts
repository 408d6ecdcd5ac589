// Yardsticks for the emulator's speed, in nanoseconds per 8-motor servo cycle.
// bare:   eight PID loops on rigid loads in one Float64Array. The limit for JavaScript.
// mapped: the same loops through 24-bit words in shared memory, with a conversion table,
//         48-bit registers, a notch and a two-mass load with friction. No programs, no PLCs.
const MOTORS = 8;
const WORD = 2 ** 24;
const wrap24 = (value: number): number => (value << 8) >> 8;
const clamp = (value: number, limit: number): number => (value > limit ? limit : value < -limit ? -limit : value);

/** Out and back over 2000 cycles, in counts. */
function profile(cycle: number): number {
  const phase = (cycle % 2000) / 1000;
  const s = phase < 1 ? phase : 2 - phase;
  return 1000 * s * s * (3 - 2 * s);
}

function bare(cycles: number): number {
  const state = new Float64Array(MOTORS * 5);
  for (let cycle = 0; cycle < cycles; cycle++) {
    const command = profile(cycle);
    for (let at = 0; at < state.length; at += 5) {
      const actual = Math.floor(state[at] * 32) / 32;
      const error = command - actual;
      const damping = 10 * (command - state[at + 2] - (actual - state[at + 3]));
      const output = Math.round(clamp(3.66 * (error + damping + state[at + 4] / 8192), 20480));
      state[at + 2] = command;
      state[at + 3] = actual;
      state[at + 4] += error;
      state[at] += state[at + 1] + output * 0.001;
      state[at + 1] += output * 0.002;
    }
  }
  return state[0];
}

const memory = new SharedArrayBuffer(2 * 65536 * 4);
const X = new Int32Array(memory, 0, 65536);
const Y = new Int32Array(memory, 65536 * 4, 65536);
const read48 = (address: number): number => X[address] * WORD + (Y[address] & 0xffffff);
function write48(address: number, value: number): void {
  const high = Math.floor(value / WORD);
  X[address] = high;
  Y[address] = wrap24(value - high * WORD);
}

function stepLoad(load: Float64Array, at: number, dac: number): void {
  for (let substep = 0; substep < 4; substep++) {
    const coupling = (load[at] - load[at + 2] + load[at + 1] - load[at + 3]) * 0.01;
    load[at + 1] += (dac * 0.004 - coupling - 0.01 * Math.sign(load[at + 1])) / 4;
    load[at + 3] += coupling / 4;
    load[at] += load[at + 1] / 4;
    load[at + 2] += load[at + 3] / 4;
  }
}

// Offsets inside a motor's block; they imitate the card's layout, not its exact slots.
const [COMMAND, LAST, ACTUAL, MASTER, SUM, KP, KD, KV, KI, SCALE, LIMIT, PORTS, ZEROS, POLES] = [
  0, 1, 3, 5, 9, 20, 21, 22, 23, 24, 25, 26, 27, 28,
];

function closeLoop(block: number, target: number, history: Float64Array, at: number): void {
  const scale = X[block + SCALE];
  const reading = X[X[block + PORTS]];
  const velocity = wrap24(reading - X[block + LAST]) * scale;
  const actual = read48(block + ACTUAL) + velocity;
  const command = Math.round(target * 32 * scale);
  const commandVelocity = command - read48(block + COMMAND);
  const error = command + read48(block + MASTER) - actual;
  const sum = read48(block + SUM);
  X[block + LAST] = reading;
  write48(block + ACTUAL, actual);
  write48(block + COMMAND, command);
  write48(block + SUM, sum + error);
  const damping = (X[block + KV] * commandVelocity - X[block + KD] * velocity) / 128;
  const pid = (X[block + KP] / WORD) * (error + damping + (X[block + KI] * sum) / 2 ** 23);
  const notched =
    pid +
    history[at] * X[block + ZEROS] +
    history[at + 1] * Y[block + ZEROS] -
    history[at + 2] * X[block + POLES] -
    history[at + 3] * Y[block + POLES];
  history[at + 1] = history[at];
  history[at] = pid;
  history[at + 3] = history[at + 2];
  history[at + 2] = notched;
  Y[Y[block + PORTS]] = Math.round(clamp(notched, X[block + LIMIT])) << 8;
}

function mapped(cycles: number): number {
  X.fill(0);
  Y.fill(0);
  const load = new Float64Array(MOTORS * 4);
  const history = new Float64Array(MOTORS * 4);
  for (let motor = 0; motor < MOTORS; motor++) {
    const block = 0x28 + motor * 0x3c;
    X.set([20000, 1280, 1280, 1000, 96, 20480, 0x720 + motor], block + KP);
    Y[block + PORTS] = 0xc003 + 4 * motor;
    Y[0x720 + motor] = 0xc000 + 4 * motor;
  }
  for (let cycle = 0; cycle < cycles; cycle++) {
    const target = profile(cycle);
    for (let line = 0x720; Y[line] !== 0; line++) X[line] = wrap24((X[Y[line] + 2] << 5) | Y[Y[line]]);
    for (let motor = 0; motor < MOTORS; motor++) {
      const channel = 0xc000 + 4 * motor;
      closeLoop(0x28 + motor * 0x3c, target, history, motor * 4);
      stepLoad(load, motor * 4, Y[channel + 3] >> 8);
      const position = Math.floor(load[motor * 4] * 32);
      X[channel + 2] = wrap24(position >> 5);
      Y[channel] = position & 31;
    }
  }
  return load[0];
}

const CYCLES = 501_000;

function timeLoop(loop: (cycles: number) => number): number {
  const start = performance.now();
  const position = loop(CYCLES);
  if (!(Math.abs(position - profile(CYCLES)) < 100)) throw new Error(`${loop.name} lost track: ${position}`);
  return ((performance.now() - start) * 1e6) / CYCLES;
}

export const timeBare = (): number => timeLoop(bare);
export const timeMapped = (): number => timeLoop(mapped);
