import { mergeConfig } from 'vite';
import commandLine from '../apps/cli/vite.config.ts';

// Bundled as the command line is, so that the figures are those of the product.
export default mergeConfig(commandLine, {
  ssr: { external: ['playwright-core', 'vite'] },
  build: { ssr: 'src/main.ts', outDir: 'dist' },
});
