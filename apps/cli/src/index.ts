import { systemCode } from './exit';
import { main } from './main';

// A reader such as `head` may close the pipe early. The run goes on, so that its exit status is still true.
process.stdout.on('error', (error) => {
  if (systemCode(error) !== 'EPIPE') throw error;
});

await main(process.argv.slice(2));
