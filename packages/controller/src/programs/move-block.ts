import { AXES } from '@pmac/language';

/** The letter words of one line. In the masks, bit k stands for `AXES[k]`. It is reused, so copy what you keep. */
export interface MoveBlock {
  axes: number;
  readonly values: Float64Array;
  velocityAxes: number;
  readonly velocities: Float64Array;
  triggerAxes: number;
  readonly triggers: Float64Array;
  /** Bits 0, 1 and 2 for I, J and K. Parts that were not given are 0. */
  vectorParts: number;
  readonly vector: Float64Array;
  hasRadius: boolean;
  radius: number;
}

export function createMoveBlock(): MoveBlock {
  return {
    axes: 0,
    values: new Float64Array(AXES.length),
    velocityAxes: 0,
    velocities: new Float64Array(AXES.length),
    triggerAxes: 0,
    triggers: new Float64Array(AXES.length),
    vectorParts: 0,
    vector: new Float64Array(3),
    hasRadius: false,
    radius: 0,
  };
}

export function clearMoveBlock(block: MoveBlock): void {
  block.axes = block.velocityAxes = block.triggerAxes = block.vectorParts = 0;
  block.vector[0] = block.vector[1] = block.vector[2] = 0;
  block.hasRadius = false;
}
