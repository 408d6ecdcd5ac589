import { MOTORS } from '@pmac/host';
import type { Project } from '@pmac/project';
import { useCard } from '../../card/values';
import { counted } from '../../kit/format';
import { updateProject, useProject } from '../../project/store';
import { setUpOf } from './capture';

const TIME_UNITS = [
  { name: 'h', seconds: 3600 },
  { name: 'min', seconds: 60 },
];

export const isOfMotor = (source: string, motor: number): boolean => source.startsWith(`motor${motor}.`);

export function setSources(gather: Project['gather'], sources: string[]): void {
  const motors = MOTORS.filter((motor) => sources.some((source) => isOfMotor(source, motor)));
  updateProject({ gather: { ...gather, motors, sources } });
}

function durationText(seconds: number): string {
  const unit = TIME_UNITS.find((one) => seconds >= 2 * one.seconds) ?? { name: 's', seconds: 1 };
  return `${Number((seconds / unit.seconds).toPrecision(seconds / unit.seconds < 100 ? 2 : 3))} ${unit.name}`;
}

/** How long the card's free memory would last with what is chosen, briefly and in a sentence. */
export function useGatherRoom(): { duration: string; sentence: string } | undefined {
  const { sources, periodCycles } = setUpOf(useProject((project) => project.gather));
  const room = useCard('gatherRoom', sources, periodCycles);
  if (room === undefined) return undefined;
  const duration = durationText(room.seconds);
  return {
    duration,
    sentence: `The card's free memory holds ${counted(room.samples, 'sample')}, and lasts ${duration}.`,
  };
}
