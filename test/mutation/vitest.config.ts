// The tests that run the container's source in their own process, since only those can notice a mutant.
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { eraseDevelopmentCode } from '../../scripts/erase.js';
import { BEHAVIOUR, decorators, entryPoints } from '../../vitest.config.js';

// A mutant's run ends at the first failure, so the broadest files go first, and those that are slow to start last.
const FIRST =
  /\/(config|scopes|disposal|errors|flavours-and-run|fields|stubs|start|request-isolation|subset)\.test/;
const LAST =
  /(large-inputs|member-scan|unusual-runtimes|other-libraries|package-copies|legacy|production-messages)\.test/;
const rank = ({ moduleId }) => LAST.test(moduleId) - FIRST.test(moduleId);

class BroadFirst extends BaseSequencer {
  async sort(files) {
    return files.toSorted((first, second) => rank(first) - rank(second));
  }
}

const HINTS = 'test/base/production-messages.test.ts';

function project(name, plugins, test) {
  return {
    plugins: [decorators, ...plugins],
    resolve: entryPoints('src', 'index.ts'),
    test: {
      name,
      setupFiles: ['test/support/fresh-package.ts', 'test/mutation/each-file.ts'],
      isolate: false,
      testTimeout: 5000,
      ...test,
    },
  };
}

export default defineConfig({
  test: {
    sequence: { sequencer: BroadFirst },
    projects: [
      project('full', [], {
        include: BEHAVIOUR,
        // The random programs take longer than all the rest together.
        // production-gaps.test.ts reads the source, which Stryker rewrites.
        exclude: [
          'test/{images,react}/**',
          'test/*/*random-programs.test.ts',
          'test/base/production-gaps.test.ts',
          HINTS,
        ],
      }),
      // An error shows its hint only once the messages are erased, as they are in the production build.
      project('production', [{ ...eraseDevelopmentCode, enforce: 'pre' }], {
        include: [HINTS],
        env: { LAZYWIRE_BUILD: 'production' },
      }),
    ],
  },
});
