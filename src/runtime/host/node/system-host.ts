import { existsSync, readFileSync } from 'node:fs';
import { decodeUtf8, encodeUtf8 } from '../../values/latin1.ts';
import type { Machine, SystemHost } from '../system.ts';
import { nodeFiles } from './files.ts';
import { Confinement, confinedFiles, type Sandbox } from './sandbox-files.ts';

/** Its text is Unicode. */
export interface SystemHostOptions {
  /** By default, that of this process. */
  environment?: Readonly<Record<string, string | undefined>>;
  /** By default, the current folder. */
  runDirectory?: string;
  sandbox?: Sandbox;
}

function systemFile(path: string): string {
  return existsSync(path) ? readFileSync(path, 'latin1') : '';
}

function operatingSystem(): { name: string; version: string } {
  const release = systemFile('/etc/os-release');
  const field = (name: string): string | undefined => new RegExp(`^${name}="?([^"\n]*)`, 'm').exec(release)?.[1];
  return {
    name: field('ID') ?? process.platform,
    version: field('VERSION_ID') ?? process.getBuiltinModule('node:os').release(),
  };
}

function user(name?: string): { name: string; home: string } | undefined {
  if (name === undefined) {
    const { username, homedir } = process.getBuiltinModule('node:os').userInfo();
    return { name: encodeUtf8(username), home: encodeUtf8(homedir) };
  }
  const accounts = systemFile('/etc/passwd').split('\n');
  const account = accounts.map((line) => line.split(':')).find((fields) => fields[0] === name && fields[5]);
  return account && { name, home: account[5] };
}

export function nodeSystemHost(options: SystemHostOptions = {}): SystemHost {
  const { environment = process.env, runDirectory = process.cwd(), sandbox } = options;
  const confinement = sandbox && new Confinement(sandbox);
  const machine: Machine = {
    processId: process.pid,
    runDirectory: encodeUtf8(runDirectory),
    environment(name) {
      const value = environment[decodeUtf8(name)];
      return typeof value === 'string' ? encodeUtf8(value) : undefined;
    },
    operatingSystem,
    user,
    runProgram: async (call) =>
      confinement
        ? (await import('./sandbox-programs.ts')).runConfinedProgram(call, environment, confinement)
        : (await import('./programs.ts')).runProgram(call, environment),
    readMultipart: async (...args) => (await import('./multipart.ts')).readMultipart(...args),
  };
  return { files: confinement ? confinedFiles(confinement) : nodeFiles, machine };
}
