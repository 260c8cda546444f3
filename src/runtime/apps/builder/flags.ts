import type { Flags } from '../flags.ts';

/** These steer a C compiler or its libraries. They are accepted, so that build scripts work unchanged. */
export const C_ONLY_FLAGS = {
  lflag: 'value',
  'max-errors': 'value',
  parallel: 'value',
  'c-lines': 'switch',
  'plain-diag': 'switch',
  'optimize-memory': 'switch',
  devel: 'switch',
  release: 'switch',
  fpe: 'switch',
} as const;

const BUILD_FLAGS = {
  ...C_ONLY_FLAGS,
  q: 'switch',
  db: 'value',
  cflag: 'value',
  path: 'value',
  maxupload: 'value',
  'client-timeout': 'value',
  'exclude-dir': 'value',
  'posix-regex': 'switch',
  trace: 'switch',
  debug: 'switch',
  public: 'switch',
  'single-file': 'switch',
  'ignore-warn': 'switch',
  verbose: 'switch',
  s: 'switch',
} as const;

const REQUEST_FLAGS = {
  r: 'switch',
  req: 'value',
  app: 'value',
  service: 'switch',
  server: 'switch',
  remote: 'value',
  socket: 'value',
  method: 'value',
  content: 'value',
  'content-type': 'value',
  'silent-header': 'switch',
  arg: 'value',
  exec: 'switch',
} as const;

export const UTILITY_FLAGS = {
  h: 'switch',
  help: 'switch',
  v: 'switch',
  c: 'switch',
  clean: 'switch',
  i: 'switch',
  include: 'switch',
  link: 'switch',
  g: 'switch',
  l: 'switch',
  o: 'switch',
  man: 'switch',
  e: 'value',
  t: 'value',
  u: 'switch',
  m: 'switch',
  p: 'value',
  version: 'value',
  'force-user': 'switch',
  a: 'switch',
  downgrade: 'switch',
  all: 'switch',
} as const;

/** The flags of `gg`, `rim` and `vv` together: each accepts the others'. */
export const BUILDER_FLAGS = { k: 'value', ...BUILD_FLAGS, ...REQUEST_FLAGS, ...UTILITY_FLAGS } as const;

export type BuilderFlags = Flags<typeof BUILDER_FLAGS>;
