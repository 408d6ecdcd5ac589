import { createLab, formatProblem, type Lab } from '@pmac/lab';

const ROUNDS = 5;

/** Something to time. Each call does one round and gives its figure. */
export type Trial = () => number | Promise<number>;

/** The median of each trial, after a round to warm up. They take turns, so that a busy spell slows them all alike. */
export async function medians(trials: readonly Trial[]): Promise<number[]> {
  const figures = trials.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, trial] of trials.entries()) figures[index].push(await trial());
  }
  return figures.map((rounds) => rounds.slice(1).sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]);
}

export async function send(lab: Lab, text: string): Promise<void> {
  const { ok, problems } = await lab.download(text);
  if (!ok) throw new Error(problems.map(formatProblem).join('\n'));
}

export async function idealLab(setUp: string): Promise<Lab> {
  const lab = createLab({ machine: 'ideal' });
  await send(lab, setUp);
  return lab;
}
