import { CHANNELS, followingError, MOTORS, readI, type Card } from '@pmac/controller';
import { machineGauges, type Rig } from '@pmac/simulator';

const FIRST_ENCODER = 0xc000;
const ENCODER_SPACING = 4;
const ADDRESS_MASK = 0xffff;
const POSITION_ADDRESS = 3;
const FIRST_DECODE = 900;
const DECODE_SPACING = 5;
const TIMES_FOUR = 3;
const COUNTS_UP = 4;

/** The channel whose encoder closes a motor's position loop, if one does. */
function feedbackChannel(card: Card, motor: number): number | undefined {
  if (readI(card, 100 * motor) === 0) return undefined;
  const source = card.y[readI(card, 100 * motor + POSITION_ADDRESS) & ADDRESS_MASK] & ADDRESS_MASK;
  const channel = (source - FIRST_ENCODER) / ENCODER_SPACING + 1;
  return Number.isInteger(channel) && channel >= 1 && channel <= CHANNELS ? channel : undefined;
}

/** The card's counts for each edge of a quadrature encoder. */
function countsPerEdge(card: Card, channel: number): number {
  const decode = readI(card, FIRST_DECODE + DECODE_SPACING * (channel - 1));
  return (decode & COUNTS_UP ? 1 : -1) / (1 << (TIMES_FOUR - (decode & TIMES_FOUR)));
}

/** Where one axis of the machine is, and where the card wants it, in the machine's own units. */
export class AxisProbe {
  readonly actual: () => number;
  private readonly atMotor: () => number;
  private readonly rig: Rig;
  private readonly axis: number;
  private loop: { motor: number; countsPerUnit: number; measured: () => number } | undefined;

  /** `axis` counts from 1. */
  constructor(rig: Rig, axis: number) {
    const gauges = machineGauges(rig);
    const reader = (quantity: string): (() => number) => {
      const gauge = gauges.find(({ name }) => name === `motor${axis}.${quantity}`);
      if (!gauge) throw new RangeError(`The machine has no axis ${axis}.`);
      return gauge.read;
    };
    this.rig = rig;
    this.axis = axis;
    this.actual = reader('position');
    this.atMotor = reader('motorPosition');
  }

  /** Finds the motor that is closed on one of the axis's encoders. The user can change that at any time. */
  findLoop(): void {
    const { card, description } = this.rig;
    const { sensors, travelPerRev } = description.axes[this.axis - 1];
    this.loop = undefined;
    for (let motor = 1; motor <= MOTORS && !this.loop; motor++) {
      const channel = feedbackChannel(card, motor);
      for (const sensor of sensors) {
        if ((sensor.type !== 'encoder' && sensor.type !== 'scale') || sensor.channel !== channel) continue;
        const edges = sensor.type === 'scale' ? sensor.countsPerUnit : sensor.countsPerRev / travelPerRev;
        const countsPerUnit = (sensor.reversed ? -edges : edges) * countsPerEdge(card, sensor.channel);
        this.loop = { motor, countsPerUnit, measured: sensor.type === 'scale' ? this.actual : this.atMotor };
      }
    }
  }

  /** The place at which the following error would be 0, so homing and offsets do not shift it. */
  commanded(): number {
    const { loop } = this;
    return loop ? loop.measured() + followingError(this.rig.card, loop.motor) / loop.countsPerUnit : this.actual();
  }
}
