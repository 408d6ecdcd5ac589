import type { Buffers } from './buffers/state';
import type { EventLog } from './events';
import type { Gather } from './gather/state';
import type { Memory } from './memory/words';
import type { MotionState } from './motion/state';
import type { CardOptions } from './options';
import type { Pins } from './pins';
import type { Ports } from './ports/state';
import type { Programs } from './programs/state';
import type { SavedContents } from './memory/non-volatile';
import type { Scheduler } from './scheduler/state';
import type { HardwareState } from './servo/state';

/**
 * All the state of one card, as a tree of plain objects, arrays, Maps and typed arrays, so that it can be copied.
 * No mutable part is reachable by two paths. A frozen object never changes, at any depth, and copies share it.
 */
export interface Card extends Memory {
  readonly options: CardOptions;
  /** The I-variables that have no known address. `readI` knows where each one is. */
  readonly i: Float64Array;
  /** The one bit of each thumbwheel M-variable's definition for which its word has no room. */
  readonly thumbwheelSigns: Uint8Array;
  /** Servo cycles since the card was made. Unlike X:$0000 it never wraps or resets. */
  cycle: number;
  readonly pins: Pins;
  readonly hardware: HardwareState;
  readonly motion: MotionState;
  readonly programs: Programs;
  readonly buffers: Buffers;
  readonly gather: Gather;
  readonly ports: Ports;
  readonly scheduler: Scheduler;
  readonly events: EventLog;
  saved: SavedContents | null;
}
