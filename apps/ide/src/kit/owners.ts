/** The numbers of the motors, and of the coordinate systems. */
export const OWNERS = [1, 2, 3, 4, 5, 6, 7, 8];

export const OWNER_SIGNS = { motor: '#', system: '&' } as const;

/** A stored number may be anything. */
export function validOwner(stored: number): number {
  return OWNERS.includes(stored) ? stored : 1;
}
