import { defineConfig } from 'vitest/config';

const needTools = ['judged', 'editor', 'install'];

export default defineConfig({
  test: {
    // No test is timed: these limits only end a hang.
    testTimeout: 300_000,
    hookTimeout: 600_000,
    setupFiles: ['test/setup.ts'],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: needTools.map((name) => `test/${name}/**`),
          isolate: false,
        },
      },
      ...needTools.map((name) => ({
        extends: true,
        test: { name, include: [`test/${name}/**/*.test.ts`], retry: name === 'editor' ? 1 : 0 },
      })),
    ],
  },
});
