import { formatProblem } from '@pmac/lab';
import { checkSource, type Checked, type Problem } from '@pmac/language';
import type { Command } from 'commander';
import { openSource } from '../disk-files';
import { EXIT } from '../exit';

const HELP = `
Each problem goes to standard output as file:line: text. Clean files print nothing.
An error is something that a download would refuse or have to mend. A warning is something that
the card accepts and that is probably a mistake, such as a statement lost behind ";".

Exit status: 0 no errors, 1 errors (or warnings, with --strict), 2 wrong usage or an unreadable file.`;

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function check(paths: string[], { strict = false }: { strict?: boolean }): void {
  // A header that several of the files include is reported once.
  const reports = new Map<string, Problem>();
  let earlier: Checked | undefined;
  for (const { entry, files } of paths.map(openSource)) {
    earlier = checkSource(entry, files, earlier?.macros, earlier?.compiled);
    for (const problem of earlier.problems) reports.set(formatProblem(problem), problem);
  }
  if (reports.size === 0) return;

  const errors = [...reports.values()].filter(({ severity }) => severity === 'error').length;
  process.stdout.write(`${[...reports.keys()].join('\n')}\n`);
  process.stderr.write(`${counted(errors, 'error')}, ${counted(reports.size - errors, 'warning')}.\n`);
  if (errors > 0 || strict) process.exitCode = EXIT.failed;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the problems in PMAC files without running them')
    .argument('<file...>', 'files of PMAC commands; each may use the macros of those before it')
    .option('--strict', 'fail on warnings too')
    .addHelpText('after', HELP)
    .action(check);
}
