import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/environment.ts';

/** What each layer may import, beside itself. */
const LAYERS = {
  'src/cli': ['site', 'src/suite', 'extract', 'src/runtime'],
  'src/api': ['src/suite', 'extract', 'src/runtime'],
  site: ['src/suite', 'extract', 'src/runtime'],
  'src/suite': ['extract', 'src/runtime'],
  extract: ['src/runtime'],
  'src/runtime': [],
};

/** The parts of the runtime that may use Node. The rest also runs in a browser. */
const NODE_SIDE = ['src/runtime/host/node/', 'src/runtime/apps/', 'src/runtime/services/'];

const imports = Object.keys(LAYERS).flatMap((layer) =>
  readdirSync(join(ROOT, layer), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => {
      const path = join(ROOT, layer, name);
      const specifiers = readFileSync(path, 'utf8').matchAll(
        /(?:from |import\(|^import |getBuiltinModule\()'([^']+)'/gm,
      );
      return [...specifiers].map(([, specifier]) => ({
        layer,
        file: relative(ROOT, path),
        target: specifier.startsWith('.') ? relative(ROOT, resolve(dirname(path), specifier)) : specifier,
      }));
    }),
);

const layerOf = (path) => Object.keys(LAYERS).find((layer) => path.startsWith(`${layer}/`));

test('imports go one way', () => {
  const crossings = imports.filter(({ layer, target }) => ![undefined, layer].includes(layerOf(target)));
  expect(crossings).not.toEqual([]);
  expect(crossings.filter(({ layer, target }) => !LAYERS[layer].includes(layerOf(target)))).toEqual([]);
});

test("the runtime's core knows no Node", () => {
  const core = imports.filter(
    ({ layer, file }) => layer === 'src/runtime' && !NODE_SIDE.some((f) => file.startsWith(f)),
  );
  expect(core.filter(({ target }) => /^node:|host\/node\//.test(target))).toEqual([]);
});
