import { defineConfig } from 'vite';

export default defineConfig({
  // The installed package has no dependencies: they are all inside the bundle.
  ssr: { noExternal: true },
  publicDir: false,
  build: {
    ssr: 'src/index.ts',
    outDir: '../../dist/cli',
    emptyOutDir: true,
    target: 'node20',
    rolldownOptions: {
      // V8 folds a top-level const into the servo loop, but has to load a var at each use.
      output: { topLevelVar: false },
      optimization: { inlineConst: { mode: 'all', pass: 3 } },
    },
  },
});
