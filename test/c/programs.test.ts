import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { foldersOf } from '../../src/runtime/apps/folders.ts';
import { scratchFolder } from '../support/environment.ts';
import { runC } from './run-c.ts';

// Each NAME.out is what NAME.c printed when built with gcc 12 and glibc on x86-64.
const PROGRAMS = join(import.meta.dirname, 'fixtures/programs');

test.each(readdirSync(PROGRAMS).filter((name) => name.endsWith('.c')))(
  '%s prints what it does under gcc',
  async (name) => {
    const settings = { folders: { ...foldersOf('vely', scratchFolder(), 'app'), home: scratchFolder() } };
    const { stdout, stderr } = await runC(readFileSync(join(PROGRAMS, name)), { settings });
    expect(stderr).toBe('');
    expect(stdout).toBe(readFileSync(join(PROGRAMS, name.replace(/c$/, 'out')), 'latin1'));
  },
);
