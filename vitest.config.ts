import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because many tests start processes. Speed is measured in bench/, never here.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
