import { cpus } from 'node:os';
import { arithmetic } from './arithmetic';
import { AXES, surveyAutoTune } from './auto-tune';
import { download } from './download';
import { timeBare, timeMapped } from './floor';
import { historyBytes, historyCost } from './history';
import { medians } from './measure';
import { programmedMoves, scansOf } from './moves';

const MOST_TIMES_FLOOR = 3;
const LEAST_STATEMENTS = 20e6;
const MOST_DOWNLOAD_MS = 2000;
const MOST_GROWTH = 12;
const MOST_HISTORY_PERCENT = 10;
const MOST_HISTORY_MB = 64;
const MOST_STEP_MS = 150;
const MOST_PREVIEW_MS = 50;
const LEAST_AS_ASKED = 0.9 * AXES;
const WIDTHS = [54, 50];

function print(work: string, figure: string, target = '', met?: boolean): void {
  const verdict = met === undefined ? '' : met ? ': met' : ': MISSED';
  console.log(`${work.padEnd(WIDTHS[0])}${figure.padEnd(WIDTHS[1])}${target}${verdict}`.trimEnd());
}

async function servoRows(): Promise<void> {
  const plain = await programmedMoves(false);
  const withPlc = await programmedMoves(true);
  const [bare, mapped, plainNs, plcNs] = await medians([timeBare, timeMapped, plain.trial, withPlc.trial]);
  const periodNs = plain.lab.rig.card.options.servoPeriodMs * 1e6;
  const row = (work: string, ns: number): void => {
    const figure = `${ns.toFixed(0)} ns a cycle, ${(ns / mapped).toFixed(2)}x mapped, ${(periodNs / ns).toFixed(0)}x real time`;
    print(work, figure, `at most ${MOST_TIMES_FLOOR}x mapped`, ns <= MOST_TIMES_FLOOR * mapped);
  };
  print('Floor, bare', `${bare.toFixed(0)} ns a cycle`);
  print('Floor, mapped', `${mapped.toFixed(0)} ns a cycle`);
  row('8 motors in blended moves on ideal', plainNs);
  row(
    `The same with a 10-statement PLC, ${((scansOf(withPlc.lab) * 1000) / withPlc.lab.timeMs).toFixed(0)} scans a second`,
    plcNs,
  );
}

async function arithmeticRow(): Promise<void> {
  const [rate] = await medians([await arithmetic()]);
  const target = `at least ${LEAST_STATEMENTS / 1e6} million`;
  print('Arithmetic statements', `${(rate / 1e6).toFixed(1)} million a second`, target, rate >= LEAST_STATEMENTS);
}

async function downloadRows(): Promise<void> {
  const [short, long] = await medians([download(10_000), download(100_000)]);
  print('Download of 10,000 lines', `${short.toFixed(0)} ms`);
  print('Download of 100,000 lines', `${long.toFixed(0)} ms`, `under ${MOST_DOWNLOAD_MS} ms`, long < MOST_DOWNLOAD_MS);
  print(
    'Ten times the lines',
    `${(long / short).toFixed(1)}x the time`,
    `at most ${MOST_GROWTH}x`,
    long <= MOST_GROWTH * short,
  );
}

async function historyRows(): Promise<void> {
  const percent = 100 * (await historyCost());
  print(
    'Debugger and history, with no breakpoint',
    `${percent.toFixed(1)}% over the bare rig`,
    `under ${MOST_HISTORY_PERCENT}%`,
    percent < MOST_HISTORY_PERCENT,
  );
  const megabytes = (await historyBytes()) / 1e6;
  print(
    '60 card-seconds of history',
    `${megabytes.toFixed(1)} MB`,
    `at most ${MOST_HISTORY_MB} MB`,
    megabytes <= MOST_HISTORY_MB,
  );
}

async function tuningRows(): Promise<void> {
  const { timeTuningWindow } = await import('./tuning-window');
  const [step, preview] = await timeTuningWindow();
  print(
    'A 500 ms step, from the key press to the screen',
    `${step.toFixed(0)} ms`,
    `within ${MOST_STEP_MS} ms`,
    step <= MOST_STEP_MS,
  );
  print(
    'Its preview, from the slider to the screen',
    `${preview.toFixed(0)} ms`,
    `within ${MOST_PREVIEW_MS} ms`,
    preview <= MOST_PREVIEW_MS,
  );
}

async function autoTuneRows(): Promise<void> {
  const { safe, rigid, rigidAsAsked, asAsked, leastGainMarginDb, leastPhaseMargin } = await surveyAutoTune();
  const least = `least ${leastGainMarginDb.toFixed(1)} dB and ${leastPhaseMargin.toFixed(0)} degrees`;
  print('Auto-tuned axes with 6 dB and 35 degrees', `${safe} of ${AXES}, ${least}`, 'all', safe === AXES);
  print('Rigid ones within 15% of 20 Hz and 0.7', `${rigidAsAsked} of ${rigid}`, 'all', rigidAsAsked === rigid);
  print(
    'All within 15% of 20 Hz and 0.7',
    `${asAsked} of ${AXES}`,
    `at least ${LEAST_AS_ASKED}`,
    asAsked >= LEAST_AS_ASKED,
  );
}

const GROUPS = {
  servo: servoRows,
  arithmetic: arithmeticRow,
  download: downloadRows,
  history: historyRows,
  tuning: tuningRows,
  'auto-tune': autoTuneRows,
};

const chosen = process.argv.slice(2);
if (chosen.every((name) => name in GROUPS)) {
  console.log(`Node ${process.versions.node}, ${process.platform}, ${cpus().length} x ${cpus().at(0)?.model}\n`);
  for (const [name, rows] of Object.entries(GROUPS)) if (chosen.length === 0 || chosen.includes(name)) await rows();
} else {
  console.error(`Name any of ${Object.keys(GROUPS).join(', ')}, or nothing for all of them.`);
  process.exitCode = 2;
}
