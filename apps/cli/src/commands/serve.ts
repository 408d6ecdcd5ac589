import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, type Command } from 'commander';
import { serveFolder } from '../web-server';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 8420;
const PORTS_TRIED = 20;
const LAST_PORT = 65_535;

/** The build puts the command line in dist/cli and the app in dist/web. */
const APP_FOLDER = '../web';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > LAST_PORT) throw new InvalidArgumentError(`Give 0 to ${LAST_PORT}.`);
  return Number(text);
}

async function serve(options: { host: string; port?: number }): Promise<void> {
  const usualPorts = Array.from({ length: PORTS_TRIED }, (_, offset) => USUAL_PORT + offset);
  const folder = fileURLToPath(new URL(APP_FOLDER, import.meta.url));
  const { server, port, url } = await serveFolder(
    folder,
    options.host,
    options.port === undefined ? usualPorts : [options.port],
  );
  if (options.port === undefined && port !== USUAL_PORT) {
    process.stderr.write(
      `Port ${USUAL_PORT} is in use. A browser keeps projects by address, so those saved there will not show here.\n`,
    );
  }
  process.stdout.write(`PMAC Workbench is at ${url}\nPress Ctrl+C to stop.\n`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close().closeAllConnections());
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the Workbench to a browser')
    .option('--port <number>', `the port, or 0 for any (default: ${USUAL_PORT}, or the next that is free)`, parsePort)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other computers in', LOOPBACK)
    .action(serve);
}
