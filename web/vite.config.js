import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  build: { outDir: '../build/playground', emptyOutDir: true, chunkSizeWarningLimit: 1000 },
  worker: { format: 'es' },
});
