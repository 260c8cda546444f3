import { DIALECTS } from '../../../src/runtime/dialects/dialect.ts';
import type { Project } from './project.ts';

/** The number is the format's version: links that people have shared must keep opening. */
const PREFIX = '#v1=';
const MOST_BYTES = 2 << 20;

async function transformed(bytes: BlobPart, through: CompressionStream | DecompressionStream): Promise<Blob> {
  const chunks: BlobPart[] = [];
  const reader = new Blob([bytes]).stream().pipeThrough(through).getReader();
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MOST_BYTES) throw new RangeError('the program is too large for a link');
    chunks.push(chunk.value);
  }
  return new Blob(chunks);
}

/** The part of a URL that holds a whole project. Browsers do not send it to any server. */
export async function fragmentOf(project: Project): Promise<string> {
  const packed = await transformed(JSON.stringify(project), new CompressionStream('deflate-raw'));
  const binary = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) => String.fromCharCode(byte)).join('');
  return PREFIX + btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function holdsProject(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

function isProject({ dialect, files, requests }: Project): boolean {
  return (
    Object.hasOwn(DIALECTS, dialect) &&
    files.every(({ name, content }) => typeof name === 'string' && typeof content === 'string') &&
    files.some(({ name }) => !name.endsWith('/')) &&
    requests.length > 0 &&
    requests.every(({ path }) => typeof path === 'string')
  );
}

/** Undefined for a link that was cut short or tampered with. */
export async function projectIn(fragment: string): Promise<Project | undefined> {
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const project = JSON.parse(await (await transformed(bytes, new DecompressionStream('deflate-raw'))).text());
    return isProject(project) ? project : undefined;
  } catch {
    return undefined;
  }
}
