import { defineConfig } from "vite";

export default defineConfig({
  root: "src/viewer",
  base: "./",
  server: { headers: { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" } },
  worker: { format: "es" },
  // Rapier is one chunk of about 3 MB, loaded when a scene needs it.
  build: {
    outDir: "../../dist/viewer",
    emptyOutDir: true,
    chunkSizeWarningLimit: 4000,
    license: { fileName: "LICENSES.md" },
  },
});
