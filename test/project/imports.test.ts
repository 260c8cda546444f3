import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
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

const modules = Object.keys(LAYERS).flatMap((layer) =>
  readdirSync(join(ROOT, layer), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => ({ layer, file: join(layer, name), text: readFileSync(join(ROOT, layer, name), 'utf8') })),
);

const imports = modules.flatMap(({ layer, file, text }) =>
  [...text.matchAll(/(?:from |import\(|^import |getBuiltinModule\()'([^']+)'/gm)].map(([, specifier]) => ({
    layer,
    file,
    target: specifier.startsWith('.') ? join(dirname(file), specifier) : specifier,
  })),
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

test("no module is imported for its side effects, or exports a `let`: the bundle's parts keep neither", () => {
  expect(modules.filter(({ text }) => /^(import '|export let )/m.test(text)).map(({ file }) => file)).toEqual([]);
});
