import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  // The icon and the examples are imported from public/, so that a build needs no file beside its bundle.
  publicDir: false,
  plugins: [react()],
  server: { host: '127.0.0.1', headers: ISOLATION_HEADERS },
  // A module worker does not start from a file:// page.
  worker: { format: 'iife' },
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    // Monaco is one large chunk, which loads only when the editor is seen.
    chunkSizeWarningLimit: 4500,
    reportCompressedSize: false,
  },
});
